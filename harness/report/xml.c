#include "report/xml.h"

#include <libxml/chvalid.h>
#include <libxml/xmlstring.h>
#include <stdlib.h>
#include <string.h>

#include "report/json.h"

char *vk_xml_text(const char *text) {
    json_t *utf8 = vk_json_text(text);
    const char *next = json_string_value(utf8);
    char *legal = vk_allocated(malloc(3 * strlen(next) + 1)), *end = legal;
    for (int length = 4; *next; next += length, length = 4) {
        const int character = xmlGetUTF8Char((const xmlChar *)next, &length);
        end = xmlIsCharQ(character) ? mempcpy(end, next, (size_t)length)
                                    : mempcpy(end, "\xef\xbf\xbd", 3);
    }
    *end = '\0';
    json_decref(utf8);
    return legal;
}
