package io.oddment.watch.alert;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.oddment.watch.store.Incident;
import io.oddment.watch.store.Ledger;
import io.oddment.watch.store.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What has happened to the incidents of a store since the last alert.
 *
 * @param items those that are open and then those that have ended, each with the worst first
 */
record News(String store, List<Item> items) {
  /** A reason is a sentence or two, and only a value from a table makes it longer. */
  private static final int LONGEST_TEXT = 500;

  /** One incident. It gives out nothing of a table's values if they are to be hidden. */
  record Item(Standing standing, boolean hidesValues) {
    Incident incident() {
      return standing.incident();
    }

    boolean isOpen() {
      return standing.state() == Standing.State.OPEN;
    }

    @Nullable String segment() {
      return shown(incident().segment());
    }

    @Nullable String reason() {
      return incident().isOfMissingTable() ? incident().reason() : shown(incident().reason());
    }

    @Nullable String cause() {
      return shown(incident().causeText());
    }

    /** Such as "Incident 3 is open: shop.orders, amount". */
    String title() {
      String state =
          isOpen()
              ? "is open"
              : standing.state() == Standing.State.SETTLED ? "has become the norm" : "is resolved";
      String place =
          Stream.of(incident().table(), incident().lead().column(), segment())
              .filter(Objects::nonNull)
              .collect(joining(", "));
      return cut("Incident " + incident().id() + " " + state + ": " + place);
    }

    /** When it was, and what is known of it. */
    List<String> lines() {
      Incident incident = incident();
      String what =
          requireNonNullElse(reason(), "The metric " + incident.lead().metric() + " was flagged.");
      return Stream.of(incident.when() + ": " + what, cause())
          .filter(Objects::nonNull)
          .map(News::cut)
          .toList();
    }

    private @Nullable String shown(@Nullable String text) {
      return hidesValues ? null : text;
    }
  }

  static News of(Ledger ledger, String store) {
    return new News(
        store,
        ledger.incidents().stream()
            .filter(each -> each.state() != Standing.State.ACCEPTED && !each.isMuted())
            .filter(each -> !ledger.told(each.incident().id()).equals(Optional.of(toldOf(each))))
            .sorted(Standing.WORST_FIRST)
            .map(
                each ->
                    new Item(
                        each, ledger.table(each.incident().table()).orElseThrow().hidesValues()))
            .toList());
  }

  void markTold(Ledger ledger) {
    items.forEach(item -> ledger.tell(item.incident().id(), toldOf(item.standing())));
  }

  /** Such as "Oddment: 2 incidents opened, 1 ended". It holds nothing from a table. */
  String headline() {
    long opened = items.stream().filter(Item::isOpen).count();
    long ended = items.size() - opened;
    long first = opened > 0 ? opened : ended;
    return "Oddment: "
        + first
        + (first == 1 ? " incident " : " incidents ")
        + (opened > 0 ? "opened" : "ended")
        + (opened > 0 && ended > 0 ? ", " + ended + " ended" : "");
  }

  /** What follows the first few items. */
  List<String> footer(int shown) {
    List<String> lines = new ArrayList<>();
    if (shown < items.size()) {
      lines.add(
          "And "
              + (items.size() - shown)
              + " more, which the status page and anomaly_incidents list.");
    }
    if (items.get(0).isOpen()) {
      lines.add(cut(Commands.hint(store, items.get(0).incident().id())));
    }
    return lines;
  }

  private static Ledger.Told toldOf(Standing standing) {
    return standing.state() == Standing.State.OPEN ? Ledger.Told.OPEN : Ledger.Told.ENDED;
  }

  /** On one line, so that a value cannot pass for another part of the message. */
  private static String cut(String text) {
    return org.apache.commons.lang3.StringUtils.abbreviate(
        text.replaceAll("[\\p{Cntrl}\\u0085\\u2028\\u2029]", " "), LONGEST_TEXT);
  }
}
