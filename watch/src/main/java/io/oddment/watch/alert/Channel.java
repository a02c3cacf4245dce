package io.oddment.watch.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.core.Wording;
import io.oddment.watch.store.Incident;
import java.time.format.DateTimeFormatter;

/** The form of a message. Each puts text only where its service reads no markup and no mentions. */
public enum Channel {
  /**
   * Block Kit allows 50 blocks, of 3,000 characters each. Slack is known to refuse blocks of more
   * than about 13,000 characters in all.
   */
  SLACK(40, 12_000) {
    @Override
    ObjectNode message(News news, int shown) {
      ObjectNode message = object().put("text", news.headline());
      ArrayNode blocks = message.putArray("blocks");
      blocks.addObject().put("type", "header").set("text", plainText(news.headline()));
      for (News.Item item : news.items().subList(0, shown)) {
        blocks
            .addObject()
            .put("type", "section")
            .set("text", plainText(item.title() + "\n" + String.join("\n", item.lines())));
      }
      news.footer(shown)
          .forEach(
              line ->
                  blocks
                      .addObject()
                      .put("type", "context")
                      .putArray("elements")
                      .add(plainText(line)));
      return message;
    }
  },

  /** An Adaptive Card. Teams allows 28 KB, and may count two bytes for each character. */
  TEAMS(40, 14_000) {
    @Override
    ObjectNode message(News news, int shown) {
      ObjectNode message = object().put("type", "message");
      ObjectNode card =
          message
              .putArray("attachments")
              .addObject()
              .put("contentType", "application/vnd.microsoft.card.adaptive")
              .putNull("contentUrl")
              .putObject("content");
      ArrayNode body =
          card.put("$schema", "http://adaptivecards.io/schemas/adaptive-card.json")
              .put("type", "AdaptiveCard")
              .put("version", "1.2")
              .putArray("body");
      textRun(body, news.headline(), "none").put("size", "large").put("weight", "bolder");
      for (News.Item item : news.items().subList(0, shown)) {
        textRun(body, item.title(), "medium")
            .put("weight", "bolder")
            .put("color", item.isOpen() ? "attention" : "good");
        item.lines().forEach(line -> textRun(body, line, "none"));
      }
      news.footer(shown).forEach(line -> textRun(body, line, "medium").put("isSubtle", true));
      return message;
    }
  },

  /** For a program of the user's own. Web servers commonly take a body of a megabyte. */
  JSON(1000, 1_000_000) {
    @Override
    ObjectNode message(News news, int shown) {
      ObjectNode message =
          object()
              .put("summary", news.headline())
              .put("store", news.store())
              .put("left_out", news.items().size() - shown);
      ArrayNode incidents = message.putArray("incidents");
      for (News.Item item : news.items().subList(0, shown)) {
        Incident incident = item.incident();
        incidents
            .addObject()
            .put("incident_id", incident.id())
            .put("table_name", incident.table())
            .put("segment", item.segment())
            .put("column_name", incident.lead().column())
            .put("metric", incident.lead().metric())
            .put("kind", Wording.label(incident.lead().kind()))
            .put("first_period", DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(incident.first()))
            .put("last_period", DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(incident.last()))
            .put("periods", incident.periods().size())
            .put("state", Wording.label(item.standing().state()))
            .put("strength", incident.strength())
            .put("reason", item.reason())
            .put("cause", item.cause())
            .put("rows_query", item.hidesValues() ? null : incident.rowsQuery());
      }
      return message;
    }
  };

  private static final int LONGEST_SLACK_TEXT = 3000;

  private final int mostItems;
  private final int mostBytes;

  Channel(int mostItems, int mostBytes) {
    this.mostItems = mostItems;
    this.mostBytes = mostBytes;
  }

  /** A message of as many of the first items as fit. */
  byte[] write(News news) {
    for (int shown = Math.min(mostItems, news.items().size()); ; shown -= 1 + shown / 20) {
      byte[] bytes = message(news, shown).toString().getBytes(UTF_8);
      if (bytes.length <= mostBytes || shown == 0) {
        return bytes;
      }
    }
  }

  abstract ObjectNode message(News news, int shown);

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** Slack takes these three for control characters, as in a mention, unless they are escaped. */
  private static ObjectNode plainText(String text) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    String fitting =
        escaped.length() <= LONGEST_SLACK_TEXT
            ? escaped
            : escaped.substring(0, LONGEST_SLACK_TEXT).replaceFirst("&\\w*$", "");
    return object().put("type", "plain_text").put("text", fitting).put("emoji", false);
  }

  /** A TextBlock would read Markdown, and a TextRun does not. */
  private static ObjectNode textRun(ArrayNode body, String text, String spacing) {
    return body.addObject()
        .put("type", "RichTextBlock")
        .put("spacing", spacing)
        .putArray("inlines")
        .addObject()
        .put("type", "TextRun")
        .put("text", text);
  }
}
