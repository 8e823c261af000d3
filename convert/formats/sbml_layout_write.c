/* Writes the SBML layout package: a general glyph for each species, which is what GINsim reads, and
 * within it a curve for each regulation that has bends. */
#include "convert/formats/layout.h"
#include "convert/formats/printer.h"

static ssat_location size_of(const ssat_spot *spot) {
    return (ssat_location){spot->width > 0 ? spot->width : 45,
                           spot->height > 0 ? spot->height : 25};
}

static void put_point(ssat_sink *sink, const char *element, ssat_location location) {
    ssat_print(sink, "<layout:%s layout:x=\"", element);
    ssat_put_location(sink, location, "\" layout:y=\"", "\"/>");
}

static void put_dimensions(ssat_sink *sink, ssat_location size) {
    ssat_put(sink, "<layout:dimensions layout:width=\"");
    ssat_put_location(sink, size, "\" layout:height=\"", "\"/>");
}

static void put_route(ssat_printer *printer, ssat_route route, const char *id, const char *glyph) {
    const ssat_model *model = printer->model;
    ssat_print(printer->sink,
               "              <layout:referenceGlyph layout:id=\"%s\" layout:glyph=\"%s\" "
               "layout:role=\"%sregulation\"><layout:curve><layout:listOfCurveSegments>\n",
               id, glyph, route.is_curved ? "curved " : "");
    const ssat_location *bends = model->bends.at + route.first_bend;
    for (size_t i = 0; i <= route.bend_count; i++) {
        ssat_put(printer->sink, "                <layout:curveSegment xsi:type=\"LineSegment\">");
        put_point(printer->sink, "start",
                  i ? bends[i - 1] : model->variables.at[route.source].spot.centre);
        put_point(printer->sink, "end",
                  i < route.bend_count ? bends[i] : model->variables.at[route.target].spot.centre);
        ssat_put(printer->sink, "</layout:curveSegment>\n");
    }
    ssat_put(
        printer->sink,
        "              </layout:listOfCurveSegments></layout:curve></layout:referenceGlyph>\n");
}

static void put_glyph(ssat_printer *printer, uint32_t v, const ssat_ids *routes,
                      const char **glyphs, ssat_names *ids) {
    ssat_sink *sink = printer->sink;
    const ssat_spot *spot = &printer->model->variables.at[v].spot;
    ssat_location size = size_of(spot);
    ssat_print(sink,
               "          <layout:generalGlyph layout:id=\"%s\" layout:reference=\"%s\">\n"
               "            <layout:boundingBox>",
               glyphs[v], printer->names[v]);
    put_point(sink, "position",
              (ssat_location){spot->centre.x - size.x / 2, spot->centre.y - size.y / 2});
    put_dimensions(sink, size);
    ssat_put(sink, "</layout:boundingBox>\n");
    ssat_put(sink, routes->count ? "            <layout:listOfReferenceGlyphs>\n" : "");
    for (size_t i = 0; i < routes->count; i++) {
        ssat_route route = printer->model->routes.at[routes->at[i]];
        const char *id = ssat_format(printer->pool, "route_%u", routes->at[i] + 1);
        put_route(printer, route, ssat_names_add_unique(ids, id), glyphs[route.source]);
    }
    ssat_put(sink, routes->count ? "            </layout:listOfReferenceGlyphs>\n" : "");
    ssat_put(sink, "          </layout:generalGlyph>\n");
}

void ssat_write_sbml_layout(ssat_printer *printer, ssat_names *ids) {
    const ssat_model *model = printer->model;
    const char **glyphs = SSAT_NEW(printer->pool, const char *, model->variables.count);
    ssat_ids *routes_into = SSAT_NEW(printer->pool, ssat_ids, model->variables.count);
    ssat_location extent = {0, 0};
    for (size_t v = 0; v < model->variables.count; v++) {
        const ssat_spot *spot = &model->variables.at[v].spot;
        if (!spot->is_given)
            continue;
        glyphs[v] =
            ssat_names_add_unique(ids, ssat_format(printer->pool, "glyph_%s", printer->names[v]));
        extent.x = SSAT_MAX(extent.x, spot->centre.x + size_of(spot).x / 2);
        extent.y = SSAT_MAX(extent.y, spot->centre.y + size_of(spot).y / 2);
    }
    for (uint32_t i = 0; i < model->routes.count; i++)
        if (glyphs[model->routes.at[i].source])
            SSAT_PUSH(printer->pool, routes_into[model->routes.at[i].target], i);
    ssat_print(
        printer->sink,
        "    <layout:listOfLayouts xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\">\n"
        "      <layout:layout layout:id=\"%s\">\n        ",
        ssat_names_add_unique(ids, "layout"));
    put_dimensions(printer->sink, extent);
    ssat_put(printer->sink, "\n        <layout:listOfAdditionalGraphicalObjects>\n");
    for (uint32_t v = 0; v < model->variables.count; v++)
        if (glyphs[v])
            put_glyph(printer, v, &routes_into[v], glyphs, ids);
    ssat_put(printer->sink, "        </layout:listOfAdditionalGraphicalObjects>\n"
                            "      </layout:layout>\n    </layout:listOfLayouts>\n");
}
