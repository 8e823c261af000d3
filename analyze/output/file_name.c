#include "analyze/output/file_name.h"

#include <string.h>

/* Extensions that are also the name of their format. */
static const char *const formats[] = {
    /* Tables */
    "tsv", "csv", "json", "jsonl", "xlsx", "xls", "ods", "parquet", "feather", "npy", "npz", "h5",
    "pkl", "rds", "rdata", "mat", "sqlite", "yaml", "toml",
    /* Models */
    "mvn", "bnet", "mnet", "aeon", "sbml", "booleannet", "cfg", "cnet", "gitsbe", "boolfunctions",
    "ginml", "zginml", "sif", "pnml", "bma",
    /* Problems */
    "cnf", "lp", "mps", "opb", "smt2", "wcnf",
    /* Pictures and pages */
    "dot", "svg", "png", "pdf", "eps", "ps", "jpg", "gif", "tiff", "bmp", "webp", "svgz", "emf",
    "graphml", "gml", "gexf", "html", "tex", "docx", "doc", "pptx", "odt", "rtf",
    /* Containers */
    "zip", "tar", "tgz", "bz2", "xz", "zst", "7z"};

static const struct {
    const char *extension, *format;
} synonyms[] = {{"ndjson", "jsonl"}, {"yml", "yaml"},   {"xml", "sbml"},
                {"bnd", "maboss"},   {"dimacs", "cnf"}, {"gv", "dot"},
                {"jpeg", "jpg"},     {"tif", "tiff"},   {"htm", "html"}};

static ssat_slice extension_of(const char *path) {
    size_t end = strlen(path) - (ssat_ends_with_nocase(path, ".gz") ? strlen(".gz") : 0),
           start = end;
    while (start && !strchr("./", path[start - 1]))
        start--;
    return (ssat_slice){path + start, start && path[start - 1] == '.' ? end - start : 0};
}

const char *ssat_promised_format(const char *path) {
    ssat_slice extension = extension_of(path ? path : "");
    for (size_t i = 0; i < SSAT_LENGTH(formats); i++)
        if (ssat_slice_is_nocase(extension, formats[i]))
            return formats[i];
    for (size_t i = 0; i < SSAT_LENGTH(synonyms); i++)
        if (ssat_slice_is_nocase(extension, synonyms[i].extension))
            return synonyms[i].format;
    return NULL;
}

void ssat_refuse_file_name(ssat_pool *pool, const char *path, const char *written) {
    ssat_slice extension = extension_of(path);
    ssat_fail_at(pool, (ssat_place){.file = path},
                 "this job writes no .%.*s files, only %s; choose another name",
                 SSAT_SHOWN(extension), written);
}
