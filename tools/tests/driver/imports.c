// SPDX-License-Identifier: GPL-2.0-only
/* Buffers that come from elsewhere, as dma-bufs. Any warning in the log fails a case. */
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <linux/dma-heap.h>
#include <linux/udmabuf.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "healing.h"

#define PITCH (128 * 4)
#define SIZE (PITCH * 64)

static int export_dumb(int card)
{
	uint32_t handle, pitch;
	uint64_t size;
	int buf;

	MUST(drmModeCreateDumbBuffer(card, 128, 64, 32, 0, &handle, &pitch, &size));
	MUST(drmPrimeHandleToFD(card, handle, DRM_RDWR, &buf));
	MUST(drmCloseBufferHandle(card, handle));
	return buf;
}

static int from_itself(struct kms *kms)
{
	return export_dumb(kms->fd);
}

static int from_another_panel(struct kms *kms)
{
	return export_dumb(panel_kms(panel_up(.bus = "i2c0"))->fd);
}

static int from_heap(struct kms *kms)
{
	struct dma_heap_allocation_data request = { .len = SIZE, .fd_flags = O_RDWR };

	MUST(ioctl(MUST(open("/dev/dma_heap/system", O_RDWR)), DMA_HEAP_IOCTL_ALLOC, &request));
	return request.fd;
}

static int from_memfd(struct kms *kms)
{
	struct udmabuf_create request = {
		.memfd = MUST(memfd_create("picture", MFD_ALLOW_SEALING)), .size = SIZE,
	};

	/* Linux 6.3 to 6.6 ask for a flag that 6.1 refuses. */
	allow_log("memfd_create.. called without MFD_EXEC");
	MUST(ftruncate(request.memfd, SIZE));
	MUST(fcntl(request.memfd, F_ADD_SEALS, F_SEAL_SHRINK));
	return MUST(ioctl(MUST(open("/dev/udmabuf", O_RDWR)), UDMABUF_CREATE, &request));
}

static int add_framebuffer(struct kms *kms, int buf, uint32_t *id)
{
	uint32_t handles[4] = {}, pitches[4] = { PITCH }, offsets[4] = {};

	MUST(drmPrimeFDToHandle(kms->fd, buf, handles));
	return drmModeAddFB2(kms->fd, 128, 64, DRM_FORMAT_XRGB8888, handles, pitches, offsets,
			     id, 0);
}

static struct kms_buffer import(struct kms *kms, int buf)
{
	struct kms_buffer buffer = { .width = 128, .height = 64, .bpp = 32, .pitch = PITCH };

	buffer.pixels = mmap(NULL, SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, buf, 0);
	CHECK(buffer.pixels != MAP_FAILED);
	MUST(add_framebuffer(kms, buf, &buffer.id));
	return buffer;
}

static const struct {
	const char *name;
	int (*export)(struct kms *kms);
	struct board board;
} routes[] = {
	{ "itself", from_itself },
	{ "panel-i2c", from_another_panel },
	{ "panel-spi", from_another_panel, { .bus = "spi0" } },
	{ "heap-i2c", from_heap },
	{ "heap-spi", from_heap, { .bus = "spi0" } },
	{ "heap-8080", from_heap, { .bus = "8080" } },
	{ "udmabuf-i2c", from_memfd },
	{ "udmabuf-spi", from_memfd, { .bus = "spi0" } },
	{ "udmabuf-8080", from_memfd, { .bus = "8080" } },
};

TEST_EACH(shows, routes)
{
	struct panel *panel = panel_up_board(row->board);
	struct kms *kms = panel_kms(panel);
	int buf = row->export(kms);
	struct kms_buffer buffer;

	if (row->export == from_memfd && !kernel_at_least(6, 2)) {
		CHECK_EQ(add_framebuffer(kms, buf, &buffer.id), -EINVAL);
		skip("refused, as this kernel's udmabuf offers drivers no CPU mapping");
	}
	buffer = import(kms, buf);

	/* The framebuffer must keep it alive. */
	close(buf);
	for (int i = 1; i <= 3; i++) {
		struct picture pic = picture_noise(128, 64, i);

		kms_paint(&buffer, 0, 0, &pic);
		MUST(kms_commit(kms, (struct kms_update){ &buffer }));
		expect_glass(panel, &pic);
	}

	/* The buffer outlives the device, and is freed with the last file. */
	panel_unbind(panel);
	MUST(munmap(buffer.pixels, SIZE));
	kms_close(kms);
	sleep_ms(100);
	CHECK_MATCH(read_text("/sys/kernel/debug/dma_buf/bufinfo"), "^Total 0 objects");
}

/* The kernel exports no header for sw_sync. */
struct sw_fence {
	uint32_t value;
	char name[32];
	int32_t fd;
};

#define SW_SYNC_CREATE_FENCE _IOWR('W', 0, struct sw_fence)
#define SW_SYNC_ADVANCE _IOW('W', 1, uint32_t)

/* Leaves @buf being drawn in, until the returned timeline advances. */
static int begin_drawing(int buf)
{
	int timeline = MUST(open("/sys/kernel/debug/sync/sw_sync", O_RDWR));
	struct sw_fence fence = { .value = 1 };

	MUST(ioctl(timeline, SW_SYNC_CREATE_FENCE, &fence));
	MUST(ioctl(buf, DMA_BUF_IOCTL_IMPORT_SYNC_FILE,
		   &(struct dma_buf_import_sync_file){ DMA_BUF_SYNC_WRITE, fence.fd }));
	return timeline;
}

TEST(waits_for_the_exporter_to_finish_drawing)
{
	struct panel *panel = panel_up();
	struct picture old = picture_noise(128, 64, 1), new = picture_noise(128, 64, 2);
	struct kms *kms = panel_kms(panel);
	int buf = from_heap(kms), timeline;
	struct kms_buffer buffer = import(kms, buf);

	kms_show(kms, &old);
	timeline = begin_drawing(buf);
	MUST(drmModePageFlip(kms->fd, kms->crtc, buffer.id, DRM_MODE_PAGE_FLIP_EVENT, NULL));
	settle(panel);
	expect_glass_within(panel, &old, 0);

	kms_paint(&buffer, 0, 0, &new);
	MUST(ioctl(timeline, SW_SYNC_ADVANCE, &(uint32_t){ 1 }));
	kms_wait_event(kms);
	expect_glass_within(panel, &new, 0);
}

static void write_fb(void *fb, int count)
{
	struct picture pic = picture_noise(128, 64, count);

	fb_write(fb, &pic);
	sleep_ms(20);
}

/* The commit holds the modeset locks, and the fbdev program waits for them. */
TEST(console_does_not_wait_for_the_exporter)
{
	struct panel *panel = panel_up();
	struct kms *kms = panel_kms(panel);
	int buf = from_heap(kms), timeline, writer, status;
	struct kms_buffer buffer = import(kms, buf);
	long long began;

	fb_take_console(panel_fb(panel));
	settle(panel);
	timeline = begin_drawing(buf);
	if (!MUST(fork())) {
		close(timeline);
		_exit(!!kms_commit(kms, (struct kms_update){ &buffer }));
	}
	/* The drawing ends when the timeline's last holder does. */
	if (!MUST(fork())) {
		sleep_ms(3000);
		_exit(0);
	}
	close(timeline);
	sleep_ms(100);
	writer = client_start(write_fb, panel->fb);

	began = now_us();
	for (int i = 0; i < 5; i++) {
		sleep_ms(100);
		write_text("/dev/tty1", "a line\n");
	}
	expect_within(began, 1000);
	CHECK_EQ(waitpid(-1, NULL, WNOHANG), 0);

	for (int i = 0; i < 2; i++) {
		MUST(wait(&status));
		CHECK_EQ(status, 0);
	}
	client_stop(writer);
}
