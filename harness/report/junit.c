#include "report/junit.h"

#include <inttypes.h>
#include <libxml/xmlwriter.h>
#include <stdlib.h>

#include "io/output.h"
#include "report/xml.h"

struct vk_junit {
    vk_output output;
    xmlTextWriter *writer;
    const char *suite;
};

/* A failed write is left for vk_output_commit() to find; libxml2 would print its own message. */
static int put(void *file, const char *bytes, int count) {
    fwrite(bytes, 1, (size_t)count, file);
    return count;
}

static void attribute(const vk_junit *junit, const char *name, const char *value) {
    char *legal = vk_xml_text(value);
    xmlTextWriterWriteAttribute(junit->writer, BAD_CAST name, BAD_CAST legal);
    free(legal);
}

static void start(const vk_junit *junit, const char *element, const char *name, uint64_t ms) {
    xmlTextWriterStartElement(junit->writer, BAD_CAST element);
    attribute(junit, "name", name);
    xmlTextWriterWriteFormatAttribute(junit->writer, BAD_CAST "time", "%" PRIu64 ".%03" PRIu64,
                                      ms / 1000, ms % 1000);
}

static void start_group(const vk_junit *junit, const char *element, const char *name,
                        vk_junit_counts counts) {
    start(junit, element, name, counts.milliseconds);
    xmlTextWriterWriteFormatAttribute(junit->writer, BAD_CAST "tests", "%" PRIu64, counts.tests);
    xmlTextWriterWriteFormatAttribute(junit->writer, BAD_CAST "failures", "%" PRIu64,
                                      counts.failures);
    attribute(junit, "errors", "0");
}

vk_junit *vk_junit_open(const char *path, vk_junit_counts counts, vk_error *error) {
    vk_output output;
    if (!vk_output_open(&output, path, error))
        return NULL;
    vk_junit *junit = vk_allocated(malloc(sizeof *junit));
    xmlOutputBuffer *buffer = vk_allocated(xmlOutputBufferCreateIO(put, NULL, output.file, NULL));
    *junit = (vk_junit){output, vk_allocated(xmlNewTextWriter(buffer)), NULL};
    xmlTextWriterSetIndent(junit->writer, 1);
    xmlTextWriterStartDocument(junit->writer, NULL, "UTF-8", NULL);
    start_group(junit, "testsuites", "vkcosim", counts);
    return junit;
}

void vk_junit_suite(vk_junit *junit, const char *name, vk_junit_counts counts) {
    if (junit->suite)
        xmlTextWriterEndElement(junit->writer);
    junit->suite = name;
    start_group(junit, "testsuite", name, counts);
}

void vk_junit_add(vk_junit *junit, const vk_junit_case *test) {
    start(junit, "testcase", test->name, test->milliseconds);
    attribute(junit, "classname", junit->suite);
    if (test->type) {
        xmlTextWriterStartElement(junit->writer, BAD_CAST "failure");
        attribute(junit, "type", test->type);
        attribute(junit, "message", test->message);
        char *legal = vk_xml_text(test->text);
        xmlTextWriterWriteString(junit->writer, BAD_CAST legal);
        free(legal);
        xmlTextWriterEndElement(junit->writer);
    }
    xmlTextWriterEndElement(junit->writer);
}

bool vk_junit_close(vk_junit *junit, vk_error *error) {
    xmlTextWriterEndDocument(junit->writer);
    xmlFreeTextWriter(junit->writer);
    const bool written = vk_output_commit(&junit->output, error);
    free(junit);
    return written;
}
