// SPDX-License-Identifier: GPL-2.0
/* Input and output ports from XML, RFC 5812 4.7.2 and 4.7.3. */
#include <string.h>

#include "xml.h"

/* The two directions differ only in their words. */
static const struct direction {
	const char *list;
	const char *port;
	const char *content;
	const char *frames;
	const char *metadata;
	const char *attribute;
	const char *optional;
	const char *certain;
} input = { "inputPorts",	"inputPort",  "expectation", "frameExpected",
	    "metadataExpected", "dependency", "optional",    "required" };

static const struct direction output = { "outputPorts",	     "outputPort",
					 "product",	     "frameProduced",
					 "metadataProduced", "availability",
					 "conditional",	     "unconditional" };

static void read_ref(struct loader *loader, const struct direction *way,
		     struct lfb_port_metadata *leaf, xmlNode *node)
{
	const char *initial = xml_attr(loader, node, "defaultValue");
	xmlNode *def;

	leaf->name = xml_text(loader, node);
	leaf->optional = xml_attr_is(loader, node, way->attribute,
				     way->optional, way->certain);
	def = xml_lookup(loader, node, "metadataDef", leaf->name);
	if (def)
		leaf->def = def->_private;
	else if (!xml_mend(loader, node, leaf->name))
		xml_fail(loader, node, "metadata \"%.64s\" is unknown",
			 leaf->name);
	if (*initial && leaf->def)
		leaf->initial = xml_literal(loader, node, leaf->def->type,
					    "defaultValue", initial);
}

static void read_metadata(struct loader *loader, const struct direction *way,
			  struct lfb_port_metadata *tree, xmlNode *parent)
{
	xmlNode *node;

	if (xml_is(parent, "ref")) {
		read_ref(loader, way, tree, parent);
		return;
	}
	tree->one_of = xml_is(parent, "one-of");
	tree->members = xml_new(loader, struct lfb_port_metadata,
				xmlChildElementCount(parent));
	for (node = xmlFirstElementChild(parent); node;
	     node = xmlNextElementSibling(node))
		read_metadata(loader, way, &tree->members[tree->member_count++],
			      node);
	if (!tree->member_count)
		xml_fail(loader, parent, "<%s> is empty", parent->name);
}

static void read_frames(struct loader *loader, struct lfb_port *port,
			xmlNode *frames)
{
	xmlNode *node;

	port->frames = xml_new(loader, const char *, xml_count(frames, "ref"));
	xml_for_each(node, frames, "ref") {
		const char *name = xml_text(loader, node);

		if (!xml_lookup(loader, node, "frameDef", name))
			xml_fail(loader, node, "frame \"%.64s\" is unknown",
				 name);
		port->frames[port->frame_count++] = name;
	}
}

static struct lfb_port read_port(struct loader *loader,
				 const struct direction *way, xmlNode *node)
{
	const char *group = xml_attr(loader, node, "group");
	xmlNode *content = xml_child(node, way->content);
	xmlNode *metadata = xml_child(content, way->metadata);
	struct lfb_port port = { .name = xml_name(loader, node) };

	port.synopsis = xml_synopsis(loader, node);
	if (!strcmp(group, "0") || !strcmp(group, "1"))
		port.group = *group == '1';
	else
		port.group = xml_attr_is(loader, node, "group", "true",
					 "false");
	read_frames(loader, &port, xml_child(content, way->frames));
	if (metadata)
		read_metadata(loader, way, &port.metadata, metadata);
	/* Erratum 3371 */
	if (way == &output && !metadata && !port.frame_count)
		xml_fail(loader, content, "<product> needs frames or metadata");
	return port;
}

static void read_ports(struct loader *loader, const struct direction *way,
		       struct lfb_ports *ports, xmlNode *class)
{
	xmlNode *list = xml_child(class, way->list), *node;
	struct lfb_port port;
	size_t i;

	ports->list = arena_extend(loader->arena, ports->list, ports->count,
				   ports->count + xml_count(list, way->port),
				   sizeof(port));
	xml_for_each(node, list, way->port) {
		port = read_port(loader, way, node);
		for (i = 0; !loader->status && i < ports->count; i++)
			if (!strcasecmp(ports->list[i].name, port.name))
				xml_fail(loader, node,
					 "the name \"%s\" is used twice",
					 port.name);
		ports->list[ports->count++] = port;
	}
}

void xml_ports(struct loader *loader, struct lfb_class *class, xmlNode *node)
{
	if (class->parent) {
		class->inputs = class->parent->inputs;
		class->outputs = class->parent->outputs;
	}
	read_ports(loader, &input, &class->inputs, node);
	read_ports(loader, &output, &class->outputs, node);
}
