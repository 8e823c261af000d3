#include "convert/formats/layout.h"

#include "convert/base/limits.h"
#include "convert/formats/xml.h"

#include <math.h>
#include <string.h>

static bool to_coordinate(ssat_slice text, float *coordinate) {
    double value;
    if (!ssat_slice_to_real(text, &value) || fabs(value) > SSAT_MAX_COORDINATE / 2.0)
        return false;
    *coordinate = (float)value;
    return true;
}

bool ssat_read_coordinate(const char *text, float *coordinate) {
    return text && to_coordinate(ssat_slice_of(text), coordinate);
}

static void put_coordinate(ssat_sink *sink, float coordinate) {
    long long thousandths = (long long)(fabs((double)coordinate) * 1000 + 0.5);
    ssat_print(sink, "%s%lld", coordinate < 0 && thousandths ? "-" : "", thousandths / 1000);
    int fraction = (int)(thousandths % 1000), digits = 3;
    for (; fraction && fraction % 10 == 0; fraction /= 10)
        digits--;
    if (fraction)
        ssat_print(sink, ".%0*d", digits, fraction);
}

void ssat_put_location(ssat_sink *sink, ssat_location location, const char *between,
                       const char *after) {
    put_coordinate(sink, location.x);
    ssat_put(sink, between);
    put_coordinate(sink, location.y);
    ssat_put(sink, after);
}

/* Cuts a number, and the separator before it, off the end of a line. */
static bool cut_last_coordinate(ssat_slice *line, float *coordinate) {
    *line = ssat_trim(*line);
    size_t length = line->length;
    while (length && !strchr(" \t,:", line->at[length - 1]))
        length--;
    bool is_read = length && to_coordinate(ssat_after(*line, length), coordinate);
    line->length = length ? length - 1 : 0;
    return is_read;
}

void ssat_read_comment_layout(const ssat_reading *reading, const char *mark) {
    const char *text = reading->source->text;
    for (const char *at = text; (at = strstr(at, mark)); at += strcspn(at, "\n")) {
        ssat_slice line = ssat_after((ssat_slice){at, strcspn(at, "\n")}, strlen(mark));
        ssat_spot spot = {.is_given = true};
        if (!cut_last_coordinate(&line, &spot.centre.y) ||
            !cut_last_coordinate(&line, &spot.centre.x))
            continue;
        ssat_slice name = ssat_trim(line);
        if (ssat_quoted_length(name))
            name = ssat_unquote(name, ssat_carve(reading->scratch, name.length));
        uint32_t v = ssat_names_find(&reading->model->names, name);
        if (v != SSAT_NONE)
            reading->model->variables.at[v].spot = spot;
    }
}

static void read_size(const ssat_element *element, ssat_spot *spot) {
    float width, height;
    if (ssat_read_coordinate(ssat_attribute(element, "width"), &width) && width > 0)
        spot->width = width;
    if (ssat_read_coordinate(ssat_attribute(element, "height"), &height) && height > 0)
        spot->height = height;
}

static bool read_location(const ssat_element *element, ssat_location *location) {
    return ssat_read_coordinate(ssat_attribute(element, "x"), &location->x) &&
           ssat_read_coordinate(ssat_attribute(element, "y"), &location->y);
}

/* Both SBML and GINML give the upper left corner. */
static void place_by_corner(const ssat_element *corner, ssat_spot *spot) {
    spot->is_given = read_location(corner, &spot->centre);
    spot->centre.x += spot->width / 2;
    spot->centre.y += spot->height / 2;
}

static uint32_t referred_variable(const ssat_model *model, const ssat_element *glyph) {
    const char *id = ssat_attribute(glyph, "reference");
    id = id ? id : ssat_attribute(glyph, "species");
    return id ? ssat_names_find(&model->names, ssat_slice_of(id)) : SSAT_NONE;
}

/* A curve from the regulator's glyph to the target's. Each segment after the first starts a bend.
 */
static void read_sbml_route(ssat_model *model, const ssat_element *reference, uint32_t source,
                            uint32_t target) {
    const ssat_element *segments =
        ssat_first_child(ssat_first_child(reference, "curve"), "listOfCurveSegments");
    const char *role = ssat_attribute(reference, "role");
    ssat_route route = {source, target, (uint32_t)model->bends.count, 0,
                        role && strstr(role, "curved")};
    SSAT_EACH_CHILD(segment, segments, "curveSegment") {
        ssat_location bend;
        if (segment != segments->first && read_location(ssat_first_child(segment, "start"), &bend))
            SSAT_PUSH(model->pool, model->bends, bend);
    }
    route.bend_count = (uint32_t)model->bends.count - route.first_bend;
    if (route.bend_count)
        SSAT_PUSH(model->pool, model->routes, route);
}

void ssat_read_sbml_layout(ssat_pool *scratch, ssat_model *model, const ssat_element *body) {
    const ssat_element *layout =
        ssat_first_child(ssat_first_child(body, "listOfLayouts"), "layout");
    ssat_names ids = {.pool = scratch};
    SSAT_LIST(const ssat_element *) glyphs = {0};
    for (const ssat_element *list = layout ? layout->first : NULL; list; list = list->next)
        for (const ssat_element *glyph = list->first; glyph; glyph = glyph->next) {
            uint32_t v = referred_variable(model, glyph);
            if (v == SSAT_NONE || model->variables.at[v].spot.is_given)
                continue;
            const ssat_element *box = ssat_first_child(glyph, "boundingBox");
            read_size(ssat_first_child(box, "dimensions"), &model->variables.at[v].spot);
            place_by_corner(ssat_first_child(box, "position"), &model->variables.at[v].spot);
            const char *id = ssat_attribute(glyph, "id");
            if (id && ssat_names_add(&ids, ssat_slice_of(id)) == glyphs.count)
                SSAT_PUSH(scratch, glyphs, glyph);
        }
    for (size_t i = 0; i < glyphs.count; i++)
        SSAT_EACH_CHILD(reference, ssat_first_child(glyphs.at[i], "listOfReferenceGlyphs"),
                        "referenceGlyph") {
            const char *id = ssat_attribute(reference, "glyph");
            uint32_t other = id ? ssat_names_find(&ids, ssat_slice_of(id)) : SSAT_NONE;
            if (other < glyphs.count)
                read_sbml_route(model, reference, referred_variable(model, glyphs.at[other]),
                                referred_variable(model, glyphs.at[i]));
        }
}

/* Newer files give a node the size of its named style, or else of the one without a name. */
void ssat_read_ginml_spots(ssat_pool *scratch, ssat_model *model, const ssat_element *graph) {
    ssat_spot plain = {.width = 45, .height = 25};
    ssat_names style_names = {.pool = scratch};
    SSAT_LIST(const ssat_element *) styles = {0};
    SSAT_EACH_CHILD(style, graph, "nodestyle") {
        const char *name = ssat_attribute(style, "name");
        if (!name)
            read_size(style, &plain);
        else if (ssat_names_add(&style_names, ssat_slice_of(name)) == styles.count)
            SSAT_PUSH(scratch, styles, style);
    }
    ssat_variable *variable = model->variables.at;
    SSAT_EACH_CHILD(node, graph, "node") {
        const ssat_element *setting = ssat_first_child(node, "nodevisualsetting");
        const ssat_element *shape = setting && setting->first ? setting->first : setting;
        const char *name = ssat_attribute(setting, "style");
        uint32_t style = name ? ssat_names_find(&style_names, ssat_slice_of(name)) : SSAT_NONE;
        variable->spot = plain;
        read_size(style < styles.count ? styles.at[style] : shape, &variable->spot);
        place_by_corner(shape, &variable++->spot);
    }
}

/* Older files have a <polyline>, whose points include both ends. */
void ssat_read_ginml_route(ssat_model *model, const ssat_element *edge, uint32_t source,
                           uint32_t target) {
    const ssat_element *setting = ssat_first_child(edge, "edgevisualsetting"),
                       *polyline = ssat_first_child(setting, "polyline");
    const char *points = ssat_attribute(polyline ? polyline : setting, "points"),
               *style = ssat_attribute(polyline, "line_style");
    size_t first = model->bends.count, ends = polyline ? 2 : 0, count = 0;
    ssat_slice rest = ssat_slice_of(points ? points : ""), point, x;
    ssat_location bend;
    while (ssat_split_word(&rest, &point) && ssat_split(&point, ',', &x) && point.at &&
           to_coordinate(x, &bend.x) && to_coordinate(point, &bend.y))
        if (count++ || !polyline)
            SSAT_PUSH(model->pool, model->bends, bend);
    count = count > ends ? count - ends : 0;
    model->bends.count = first + count;
    if (count)
        SSAT_PUSH(model->pool, model->routes,
                  (ssat_route){source, target, (uint32_t)first, (uint32_t)count,
                               style ? strcmp(style, "curve") == 0
                                     : ssat_flag_attribute(setting, "curve")});
}
