// SPDX-License-Identifier: GPL-2.0
/* Notifications wait here while snmpd is away, and leave at a pace that a
 * receiver's socket can take.
 */
#include <sys/queue.h>

#include "snmp.h"

#define MAX_WAITING 65536

struct waiting {
	STAILQ_ENTRY(waiting) link;
	struct notification notification;
};

/* RFC 5813: those of an association are not throttled, and wait for no others. */
enum {
	PROMPT,
	PACED,
	QUEUES
};

static struct queue {
	STAILQ_HEAD(list, waiting) list;
	size_t count;
} queues[QUEUES];

static struct event *timer;
static uint64_t next_us;

static void drop_first(struct queue *queue)
{
	struct waiting *first = STAILQ_FIRST(&queue->list);

	STAILQ_REMOVE_HEAD(&queue->list, link);
	free(first);
	queue->count--;
}

static void add_object(netsnmp_variable_list **vars,
		       const struct notification *notification,
		       const struct notified *object)
{
	struct mib_oid name = mib_column_oid(
		notification->mib, notification->table, object->column);
	struct mib_value value = { .number = object->number };
	size_t i;

	for (i = 0; i < notification->instance_len; i++)
		mib_oid_add(&name, object->instance[i]);
	mib_encode(must(snmp_varlist_add_variable(vars, name.ids, name.len,
						  ASN_NULL, NULL, 0)),
		   object->type, &value);
}

static void send_one(const struct notification *notification)
{
	static const oid trap_oid[] = { 1, 3, 6, 1, 6, 3, 1, 1, 4, 1, 0 };
	struct mib_oid name = notification->mib->root;
	netsnmp_variable_list *vars = NULL;
	size_t i;

	mib_oid_add(&name, 0);
	mib_oid_add(&name, notification->id);
	must(snmp_varlist_add_variable(&vars, trap_oid, ARRAY_SIZE(trap_oid),
				       ASN_OBJECT_ID, name.ids,
				       name.len * sizeof(oid)));
	for (i = 0; i < notification->count; i++)
		add_object(&vars, notification, &notification->objects[i]);
	send_v2trap(vars);
	snmp_free_varbind(vars);
	agentx_watch();
}

static void on_timer(evutil_socket_t fd, short what, void *arg)
{
	struct queue *queue = &queues[queues[PROMPT].count ? PROMPT : PACED];

	if (!queue->count || !agentx_is_connected())
		return;
	send_one(&STAILQ_FIRST(&queue->list)->notification);
	drop_first(queue);
	if (queue == &queues[PACED])
		next_us = now_us() + 1000000 / settings.notification_rate;
	notify_resume();
}

void notify_resume(void)
{
	if (queues[PROMPT].count || queues[PACED].count)
		timer_set(timer, queues[PROMPT].count ? 0 : next_us);
}

void notify_send(const struct notification *notification)
{
	struct queue *queue =
		&queues[notification->mib == &forces_mib ? PROMPT : PACED];
	struct waiting *waiting = xzalloc(sizeof(*waiting));

	if (queue->count == MAX_WAITING) {
		log_at(LOG_PROGRAM, LOG_WARNING,
		       "%d notifications wait; the oldest is dropped",
		       MAX_WAITING);
		drop_first(queue);
	}
	waiting->notification = *notification;
	STAILQ_INSERT_TAIL(&queue->list, waiting, link);
	if (!queue->count++)
		notify_resume();
}

/* Not urgent: the master's answers must be read, or both ends would block. */
void notify_start(void)
{
	size_t i;

	for (i = 0; i < QUEUES; i++)
		STAILQ_INIT(&queues[i].list);
	timer = timer_new(on_timer, NULL);
	event_priority_set(timer, PRIORITY_NORMAL);
}

void notify_stop(void)
{
	size_t i;

	for (i = 0; i < QUEUES; i++)
		while (queues[i].count)
			drop_first(&queues[i]);
	event_free(timer);
}
