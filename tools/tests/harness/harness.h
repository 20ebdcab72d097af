/* SPDX-License-Identifier: GPL-2.0-only */
/* All that a guest test needs. Documentation/contributing/testing.md has an example. */
#ifndef HARNESS_H
#define HARNESS_H

#include "check.h"
#include "client.h"
#include "panel.h"
#include "picture.h"

#endif
