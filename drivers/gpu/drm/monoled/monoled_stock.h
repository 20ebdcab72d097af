/* SPDX-License-Identifier: GPL-2.0-only */
/* The compatibles of the kernel's own drivers. See monoled_models.h for MONOLED_MODEL(). */

#define STOCK(name, vendor, id) \
	MONOLED_MODEL(name, vendor, .chip = &monoled_chips[MONOLED_##id], .mainline = true)

STOCK("sh1106", "sinowealth", SH1106)
STOCK("ssd1305", "solomon", SSD1305)
STOCK("ssd1305fb-i2c", "solomon", SSD1305)
STOCK("ssd1306", "solomon", SSD1306)
STOCK("ssd1306fb-i2c", "solomon", SSD1306)
STOCK("ssd1307", "solomon", SSD1307)
STOCK("ssd1307fb-i2c", "solomon", SSD1307)
STOCK("ssd1309", "solomon", SSD1309)
STOCK("ssd1309fb-i2c", "solomon", SSD1309)
STOCK("ssd1315", "solomon", SSD1315)

#undef STOCK
