// SPDX-License-Identifier: GPL-2.0
/*
 * Mappings of the fbdev's buffer. The first write to a page faults and marks it
 * dirty. A little later the page is unmapped, so that the next write faults
 * again, and converted.
 *
 * The kernel's deferred I/O does the same, but remembers one device node for
 * each page or fbdev, even after that node has gone. A container brings a node
 * of its own. Here each mapping names its node, for just as long as it exists.
 */

#include <linux/bitmap.h>
#include <linux/pagemap.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "../compat.h"
#include "damage.h"
#include "mmap.h"

/* How long writes are gathered. */
#define GLCD_GATHER_MS	8

/**
 * struct glcd_fb_mapping - what one call of mmap() has made
 * @link: in the fbdev's list
 * @areas: how many there are of it, after forks and splits
 * @fbdev: alive, as each area holds the open file
 * @space: the device node's, and alive for the same reason
 */
struct glcd_fb_mapping {
	struct list_head link;
	refcount_t areas;
	struct glcd_fbdev *fbdev;
	struct address_space *space;
};

static unsigned int glcd_fb_page_count(const struct glcd_fbdev *fbdev)
{
	return DIV_ROUND_UP(glcd_fb_buffer_size(fbdev), PAGE_SIZE);
}

static struct page *glcd_fb_page(const struct glcd_fbdev *fbdev, pgoff_t index)
{
	return vmalloc_to_page(fbdev->info->screen_buffer + index * PAGE_SIZE);
}

static void glcd_fb_vm_open(struct vm_area_struct *vma)
{
	struct glcd_fb_mapping *mapping = vma->vm_private_data;

	refcount_inc(&mapping->areas);
}

static void glcd_fb_vm_close(struct vm_area_struct *vma)
{
	struct glcd_fb_mapping *mapping = vma->vm_private_data;
	struct glcd_fb_mappings *all = &mapping->fbdev->mappings;

	if (!refcount_dec_and_test(&mapping->areas))
		return;

	mutex_lock(&all->lock);
	list_del(&mapping->link);
	mutex_unlock(&all->lock);
	kfree(mapping);
}

static vm_fault_t glcd_fb_vm_fault(struct vm_fault *vmf)
{
	struct glcd_fb_mapping *mapping = vmf->vma->vm_private_data;
	struct glcd_fbdev *fbdev = mapping->fbdev;

	if (vmf->pgoff >= DIV_ROUND_UP(READ_ONCE(fbdev->info->fix.smem_len), PAGE_SIZE))
		return VM_FAULT_SIGBUS;

	vmf->page = glcd_fb_page(fbdev, vmf->pgoff);
	get_page(vmf->page);

	return 0;
}

/* The page stays locked until it is writable, so that it cannot be cleaned too early. */
static vm_fault_t glcd_fb_vm_page_mkwrite(struct vm_fault *vmf)
{
	struct glcd_fb_mapping *mapping = vmf->vma->vm_private_data;
	struct glcd_fbdev *fbdev = mapping->fbdev;

	lock_page(vmf->page);
	set_bit(vmf->pgoff, fbdev->mappings.dirty);
	schedule_delayed_work(&fbdev->mappings.work, msecs_to_jiffies(GLCD_GATHER_MS));
	glcd_fb_arm_fsync(fbdev);

	return VM_FAULT_LOCKED;
}

static const struct vm_operations_struct glcd_fb_vm_ops = {
	.open = glcd_fb_vm_open,
	.close = glcd_fb_vm_close,
	.fault = glcd_fb_vm_fault,
	.page_mkwrite = glcd_fb_vm_page_mkwrite,
};

int glcd_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct glcd_fbdev *fbdev = info->par;
	struct glcd_fb_mapping *mapping;

	mapping = kzalloc(sizeof(*mapping), GFP_KERNEL_ACCOUNT);
	if (!mapping)
		return -ENOMEM;

	refcount_set(&mapping->areas, 1);
	mapping->fbdev = fbdev;
	mapping->space = vma->vm_file->f_mapping;

	mutex_lock(&fbdev->mappings.lock);
	list_add(&mapping->link, &fbdev->mappings.list);
	mutex_unlock(&fbdev->mappings.lock);

	vma->vm_ops = &glcd_fb_vm_ops;
	vma->vm_private_data = mapping;
	glcd_vm_flags_set(vma, VM_DONTEXPAND | VM_DONTDUMP);

	return 0;
}

static void glcd_fb_clean_page(struct glcd_fbdev *fbdev, pgoff_t index)
{
	struct glcd_fb_mappings *all = &fbdev->mappings;
	struct page *page = glcd_fb_page(fbdev, index);
	struct glcd_fb_mapping *mapping;

	lock_page(page);
	clear_bit(index, all->dirty);

	mutex_lock(&all->lock);
	list_for_each_entry(mapping, &all->list, link)
		unmap_mapping_range(mapping->space, index * PAGE_SIZE, PAGE_SIZE, 0);
	mutex_unlock(&all->lock);

	unlock_page(page);
}

static void glcd_fb_mmap_work(struct work_struct *work)
{
	struct glcd_fbdev *fbdev = container_of(work, struct glcd_fbdev, mappings.work.work);
	unsigned int index;
	bool drawn = false;

	for_each_set_bit(index, fbdev->mappings.dirty, glcd_fb_page_count(fbdev)) {
		glcd_fb_clean_page(fbdev, index);
		if (glcd_fb_draw_bytes(fbdev, index * PAGE_SIZE, PAGE_SIZE))
			drawn = true;
	}

	if (drawn)
		glcd_fb_submit(fbdev);
}

/* Submit what has been written, without gathering any more. */
void glcd_fb_mmap_flush(struct glcd_fbdev *fbdev)
{
	flush_delayed_work(&fbdev->mappings.work);
}

/* Even after an error, glcd_fb_mmap_fini() may be called. */
int glcd_fb_mmap_init(struct glcd_fbdev *fbdev)
{
	struct glcd_fb_mappings *all = &fbdev->mappings;

	INIT_DELAYED_WORK(&all->work, glcd_fb_mmap_work);
	mutex_init(&all->lock);
	INIT_LIST_HEAD(&all->list);
	all->dirty = bitmap_zalloc(glcd_fb_page_count(fbdev), GFP_KERNEL);

	return all->dirty ? 0 : -ENOMEM;
}

void glcd_fb_mmap_fini(struct glcd_fbdev *fbdev)
{
	cancel_delayed_work_sync(&fbdev->mappings.work);
	bitmap_free(fbdev->mappings.dirty);
	mutex_destroy(&fbdev->mappings.lock);
}
