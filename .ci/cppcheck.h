/* SPDX-License-Identifier: GPL-2.0 */
/* What cppcheck must know of the system's headers, which it does not read. */
#define TOP ""
#define LIST_FOREACH(v, head, link) for (v = LIST_FIRST(head); v; v = next(v))
#define TAILQ_FOREACH LIST_FOREACH
#define TAILQ_FOREACH_REVERSE(v, head, type, link) LIST_FOREACH(v, head, link)
#define json_object_object_foreach(object, key, value) \
	for (char *key, *value; next(object, &key, &value);)
#define nla_for_each_attr(attr, head, len, rest) \
	for (attr = head; next(&attr, &rest);)
#define nla_for_each_nested(attr, nest, rest) \
	nla_for_each_attr(attr, nest, 0, rest)
