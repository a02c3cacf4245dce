package io.oddment.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the data, the script, the styles and the chart library into one file. */
final class Page {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final Map<String, String> PARTS =
      Map.of(
          "uplot.css",
          UPLOT + "dist/uPlot.min.css",
          "uplot.js",
          UPLOT + "dist/uPlot.iife.min.js",
          "uplot.license",
          UPLOT + "LICENSE",
          "report.css",
          "report.css",
          "status.css",
          "status.css",
          "page.js",
          "page.js",
          "charts.js",
          "charts.js");

  private Page() {}

  /** Takes the name of the script that draws the data. */
  static String render(String script, Record data) throws IOException {
    // JSON has "<" only inside strings. Without it, no text can end the script element.
    String json = new ObjectMapper().writeValueAsString(data).replace("<", "\\u003c");
    return Pattern.compile("\\{\\{([\\w.]+)}}")
        .matcher(resource("report.html"))
        .replaceAll(
            slot ->
                Matcher.quoteReplacement(
                    switch (slot.group(1)) {
                      case "data" -> json;
                      case "script" -> resource(script);
                      default -> resource(requireNonNull(PARTS.get(slot.group(1))));
                    }));
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
