package io.oddment.watch.alert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.oddment.core.Wording;
import io.oddment.spark.function.QueryException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An address to post to. It is a secret, so no message of this class holds any of it, nor the text
 * of an exception or of an answer, which may quote it.
 */
public final class Webhook {
  public static final String VARIABLE = "ODDMENT_WEBHOOK_URL";

  /** Slack and Teams answer within a few seconds. */
  private static final Duration TIMEOUT = Duration.ofSeconds(15);

  /** No attempt starts later than this. A longer wait is left to the next run. */
  private static final Duration PATIENCE = Duration.ofSeconds(45);

  /** The longest that {@link #post} takes. */
  static final Duration LONGEST = PATIENCE.plus(TIMEOUT);

  private static final int MOST_ATTEMPTS = 4;
  private static final int TOO_MANY_REQUESTS = 429;

  /** The connectors of Teams answer 200, and put the true status in the body. */
  private static final Pattern STATUS_IN_BODY =
      Pattern.compile("Microsoft Teams endpoint returned HTTP error (\\d{3})");

  private final URI address;
  private final Duration timeout;

  /** Takes null if no address was given. */
  public Webhook(@Nullable String address) {
    this(address, TIMEOUT);
  }

  Webhook(@Nullable String address, Duration timeout) {
    if (address == null || address.isBlank()) {
      throw new QueryException(
          "An alert needs the address of a webhook. Put it in the environment variable "
              + VARIABLE
              + ".");
    }
    this.address =
        parse(address.strip())
            .orElseThrow(
                () ->
                    new QueryException(
                        "The address of the webhook is not an http or https URL. Check "
                            + VARIABLE
                            + "."));
    this.timeout = timeout;
  }

  private static Optional<URI> parse(String address) {
    try {
      return Optional.of(new URI(address))
          .filter(
              uri ->
                  uri.getHost() != null && String.valueOf(uri.getScheme()).matches("(?i)https?"));
    } catch (URISyntaxException malformed) {
      return Optional.empty();
    }
  }

  /** Returns why the message was not delivered, or nothing if it was. It follows no redirect. */
  Optional<String> post(byte[] json) throws InterruptedException {
    HttpClient client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(timeout)
            .build();
    HttpRequest request =
        HttpRequest.newBuilder(address)
            .header("Content-Type", "application/json; charset=utf-8")
            .POST(HttpRequest.BodyPublishers.ofByteArray(json))
            .build();
    Instant deadline = Instant.now().plus(PATIENCE);
    for (int attempt = 1; ; attempt++) {
      CompletableFuture<HttpResponse<String>> pending =
          client.sendAsync(request, HttpResponse.BodyHandlers.ofString(UTF_8));
      HttpResponse<String> answer;
      try {
        answer = pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException silent) {
        pending.cancel(true);
        return Optional.of("the webhook did not answer within " + Wording.duration(timeout));
      } catch (ExecutionException failure) {
        return Optional.of(
            "the webhook could not be reached ("
                + requireNonNull(failure.getCause()).getClass().getSimpleName()
                + ")");
      }
      Matcher inBody = STATUS_IN_BODY.matcher(answer.body());
      int status = inBody.find() ? Integer.parseInt(inBody.group(1)) : answer.statusCode();
      if (status / 100 == 2) {
        return Optional.empty();
      }
      Duration pause = retryAfter(answer).orElse(Duration.ofSeconds(1L << (attempt - 1)));
      if (status != TOO_MANY_REQUESTS
          || attempt == MOST_ATTEMPTS
          || Instant.now().plus(pause).isAfter(deadline)) {
        return Optional.of("the webhook answered with the status " + status);
      }
      Thread.sleep(Math.max(0, pause.toMillis()));
    }
  }

  /** The header holds seconds or a date. */
  private static Optional<Duration> retryAfter(HttpResponse<String> answer) {
    try {
      return answer
          .headers()
          .firstValue("Retry-After")
          .map(
              text ->
                  text.matches("\\d{1,9}")
                      ? Duration.ofSeconds(Long.parseLong(text))
                      : Duration.between(
                          Instant.now(),
                          ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)
                              .toInstant()));
    } catch (DateTimeParseException malformed) {
      return Optional.empty();
    }
  }
}
