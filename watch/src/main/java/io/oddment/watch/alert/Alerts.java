package io.oddment.watch.alert;

import io.oddment.spark.function.QueryException;
import io.oddment.watch.store.Ledger;
import io.oddment.watch.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Sends what nobody has been told yet, as one message.
 *
 * <p>A sender first claims the right to send in the ledger, so two at once send one message. It
 * marks the incidents as told only after the webhook has taken it. So a sender that dies loses no
 * message, and repeats one only if it dies between those two steps.
 */
public record Alerts(Store store, Channel channel, Webhook webhook) {
  /** It covers the slowest delivery, and the commit after it. */
  private static final Duration CLAIM = Webhook.LONGEST.plusSeconds(15);

  private static final Duration POLL = Duration.ofMillis(500);

  /** For Python. It takes a session, which keeps it out of reach of SQL's {@code reflect}. */
  public static int send(
      SparkSession session, String store, String channel, @Nullable String address)
      throws InterruptedException {
    SparkSession.setActiveSession(session);
    return new Alerts(
            new Store(session, store).requireExists(),
            Channel.valueOf(channel.toUpperCase(Locale.ROOT)),
            new Webhook(address))
        .send();
  }

  /** Returns the number of incidents that it told of. Fails if the message was not delivered. */
  public int send() throws InterruptedException {
    Optional<News> claimed = store.update(this::claim);
    while (claimed.isEmpty()) {
      Thread.sleep(POLL.toMillis());
      claimed = store.update(this::claim);
    }
    News news = claimed.get();
    if (news.items().isEmpty()) {
      return 0;
    }
    Optional<String> failure = webhook.post(channel.write(news));
    store.update(
        ledger -> {
          if (failure.isEmpty()) {
            news.markTold(ledger);
          }
          ledger.sendUntil(null);
          return ledger;
        });
    if (failure.isPresent()) {
      throw new QueryException(
          "The alert was not delivered: "
              + failure.get()
              + ". The next run will send it. If this goes on, check "
              + Webhook.VARIABLE
              + ".");
    }
    return news.items().size();
  }

  /** Nothing while there is news and another process holds the claim. */
  private Optional<News> claim(Ledger ledger) {
    News news = News.of(ledger, store.location());
    Instant now = Instant.now();
    if (news.items().isEmpty()) {
      return Optional.of(news);
    } else if (ledger.isSending(now)) {
      return Optional.empty();
    }
    ledger.sendUntil(now.plus(CLAIM));
    return Optional.of(news);
  }
}
