// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pressing one of the board's own keys wakes an idle panel. gpio-keys drives the keys; this only
 * listens. Keyboards are ignored, or typing on another screen would keep the panel lit.
 */

#include <linux/device.h>
#include <linux/input.h>
#include <linux/slab.h>

#include "monoled.h"

/**
 * struct monoled_keys - a panel's listener
 * @handler: connects to each matching input device
 * @work: wakes the panel, which the event handler cannot do in atomic context
 * @flush: the panel's worker
 */
struct monoled_keys {
	struct input_handler handler;
	struct work_struct work;
	struct monoled_flush *flush;
};

static const struct input_device_id monoled_key_ids[] = {
	{
		.flags = INPUT_DEVICE_ID_MATCH_BUS | INPUT_DEVICE_ID_MATCH_EVBIT,
		.bustype = BUS_HOST,
		.evbit = { BIT_MASK(EV_KEY) },
	},
	{ }
};

/* Skip touchscreens: they belong to another screen, and opening one may start its polling. */
static bool monoled_keys_match(struct input_handler *handler, struct input_dev *dev)
{
	return !test_bit(BTN_TOUCH, dev->keybit);
}

static void monoled_keys_work(struct work_struct *work)
{
	struct monoled_flush *flush = container_of(work, struct monoled_keys, work)->flush;
	struct monoled_wanted *wanted = monoled_flush_lock(flush);

	wanted->active_at = ktime_get();
	monoled_flush_queue(flush);
	monoled_flush_unlock(flush);
}

static void monoled_keys_event(struct input_handle *handle, unsigned int type, unsigned int code,
			       int value)
{
	struct monoled_keys *keys = container_of(handle->handler, struct monoled_keys, handler);

	/* Ignore auto-repeat, or a stuck key would keep the panel lit. */
	if (type == EV_KEY && value == 1)
		schedule_work(&keys->work);
}

static int monoled_keys_connect(struct input_handler *handler, struct input_dev *dev,
				const struct input_device_id *id)
{
	struct input_handle *handle = kzalloc(sizeof(*handle), GFP_KERNEL);
	int ret;

	if (!handle)
		return -ENOMEM;

	handle->dev = dev;
	handle->handler = handler;
	handle->name = handler->name;

	ret = input_register_handle(handle);
	if (ret)
		goto err_free;

	ret = input_open_device(handle);
	if (ret)
		goto err_unregister;

	return 0;

err_unregister:
	input_unregister_handle(handle);
err_free:
	kfree(handle);

	return ret;
}

static void monoled_keys_disconnect(struct input_handle *handle)
{
	input_close_device(handle);
	input_unregister_handle(handle);
	kfree(handle);
}

static void monoled_keys_release(void *data)
{
	struct monoled_keys *keys = data;

	input_unregister_handler(&keys->handler);
	cancel_work_sync(&keys->work);
}

int monoled_keys_init(struct monoled *oled)
{
	struct device *dev = oled->drm.dev;
	struct monoled_keys *keys;
	int ret;

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return -ENOMEM;

	keys->flush = &oled->flush;
	INIT_WORK(&keys->work, monoled_keys_work);
	keys->handler = (struct input_handler){
		.name = KBUILD_MODNAME,
		.id_table = monoled_key_ids,
		.match = monoled_keys_match,
		.connect = monoled_keys_connect,
		.disconnect = monoled_keys_disconnect,
		.event = monoled_keys_event,
	};

	ret = input_register_handler(&keys->handler);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, monoled_keys_release, keys);
}
