/* Users' text in XML. */
#ifndef VK_REPORT_XML_H
#define VK_REPORT_XML_H

/* A copy of any bytes in which whatever XML cannot hold has become U+FFFD. It is not escaped: that
 * is the writer's job. The caller frees it. */
char *vk_xml_text(const char *text);

#endif
