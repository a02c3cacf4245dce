package io.oddment.watch.alert;

import static io.oddment.spark.TestSpark.spark;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import io.oddment.core.calendar.Period;
import io.oddment.core.incident.Ending;
import io.oddment.core.incident.Place;
import io.oddment.core.profile.Metric;
import io.oddment.watch.store.Acknowledgement;
import io.oddment.watch.store.Findings;
import io.oddment.watch.store.Incident;
import io.oddment.watch.store.Store;
import io.oddment.watch.store.TableState;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Alerts, as a server of the test's own on loopback receives them. */
class AlertsTest {
  private static final String HOSTILE = "<!channel> & [click](http://x) <at>all</at>";
  private static final String SECRET = "T0/B0/secret-token";
  private static final LocalDateTime DAY = LocalDateTime.of(2026, 3, 9, 0, 0);

  private final List<String> received = new CopyOnWriteArrayList<>();
  private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
  private HttpServer server;
  private Path folder;

  private record Answer(int status, String body, String retryAfter, long delayMillis) {
    static final Answer OK = new Answer(200, "ok", null, 0);
  }

  @BeforeEach
  void listen(@TempDir Path store) throws IOException {
    folder = store;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          received.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          Answer answer = requireNonNullElse(answers.poll(), Answer.OK);
          java.util.concurrent.locks.LockSupport.parkNanos(answer.delayMillis() * 1_000_000);
          Optional.ofNullable(answer.retryAfter())
              .ifPresent(text -> exchange.getResponseHeaders().add("Retry-After", text));
          exchange.sendResponseHeaders(answer.status(), 0);
          exchange.getResponseBody().write(answer.body().getBytes(UTF_8));
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private Store store() {
    return new Store(spark(), folder.toString());
  }

  private String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/" + SECRET;
  }

  private int send(Channel channel) throws InterruptedException {
    return new Alerts(store(), channel, new Webhook(address())).send();
  }

  private static Incident incident(long id, double strength, Ending ending, String value) {
    Place place = new Place("`g` = '" + value + "'", "amount", Metric.Kind.CONTENT);
    return new Incident(
        id,
        "shop.orders",
        Period.DAY,
        List.of(DAY),
        List.of(new Incident.Reach(place, List.of("category_share"), DAY, DAY)),
        new Incident.Lead(
            DAY, place.segment(), "amount", "category_share", value, Metric.Kind.CONTENT, value),
        ending,
        strength,
        "amount is " + value,
        new Incident.Cause("in " + value, "true"),
        "SELECT '" + value + "'");
  }

  private void save(boolean hidesValues, Set<Incident> history, Incident... incidents) {
    TableState table = new TableState("shop.orders", TableState.Status.OK, null, hidesValues, null);
    store()
        .commit(
            store().ledger(),
            new Findings(
                List.of(table), List.of(incidents), history, Map.of(), OptionalLong.empty()))
        .orElseThrow();
  }

  private JsonNode last() throws IOException {
    return new ObjectMapper().readTree(received.get(received.size() - 1));
  }

  @Test
  void eachChangeIsToldOnceAndTheWorstComesFirst() throws Exception {
    Incident past = incident(0, 9, Ending.RESOLVED, "old");
    save(
        false,
        Set.of(past),
        past,
        incident(0, 2, Ending.OPEN, "a"),
        incident(0, 5, Ending.OPEN, "b"),
        incident(0, 3, Ending.OPEN, "c"));
    store()
        .update(
            ledger ->
                ledger.acknowledge(
                    new Acknowledgement(4, Acknowledgement.Verdict.MUTE, null, Instant.now())));
    assertThat(send(Channel.JSON)).isEqualTo(2);
    assertThat(last().findValuesAsText("incident_id")).containsExactly("3", "2");
    assertThat(send(Channel.JSON)).isZero();

    save(
        false,
        Set.of(),
        incident(2, 2, Ending.RESOLVED, "a"),
        incident(3, 7, Ending.OPEN, "b"),
        incident(4, 3, Ending.RESOLVED, "c"),
        incident(0, 1, Ending.OPEN, "d"));
    send(Channel.JSON);
    assertThat(last().get("summary").asText()).isEqualTo("Oddment: 1 incident opened, 1 ended");
    assertThat(last().findValuesAsText("incident_id")).containsExactly("5", "2");
    assertThat(received).hasSize(2);
  }

  @Test
  void aMessageThatFailsIsSentByTheNextRunAndNothingNamesTheAddress() throws Exception {
    save(false, Set.of(), incident(0, 2, Ending.OPEN, "a"));
    answers.addAll(
        List.of(
            new Answer(404, "no " + SECRET, null, 0),
            new Answer(200, "Microsoft Teams endpoint returned HTTP error 413", null, 0),
            new Answer(429, "", "3600", 0),
            new Answer(200, "ok", null, 600)));
    Webhook impatient = new Webhook(address(), Duration.ofMillis(200));
    for (String words : List.of("status 404", "status 413", "status 429", "did not answer")) {
      assertThatThrownBy(
              () ->
                  new Alerts(
                          store(),
                          Channel.SLACK,
                          words.startsWith("status") ? new Webhook(address()) : impatient)
                      .send())
          .hasMessageContaining(words)
          .hasMessageNotContainingAny("secret", "127.0.0.1")
          .hasNoCause();
    }
    assertThat(send(Channel.SLACK)).isOne();
    assertThat(send(Channel.SLACK)).isZero();
    assertThat(
            spark()
                .read()
                .format("anomaly")
                .load(folder + "/ledger")
                .where("body LIKE '%secret%'")
                .count())
        .isZero();
    assertThatThrownBy(() -> new Webhook("hooks " + SECRET))
        .hasMessageNotContaining("secret")
        .hasNoCause();
  }

  @Test
  void tooManyRequestsAreWaitedOut() throws Exception {
    save(false, Set.of(), incident(0, 2, Ending.OPEN, "a"));
    answers.addAll(
        List.of(
            new Answer(429, "", "1", 0),
            new Answer(200, "Microsoft Teams endpoint returned HTTP error 429", "0", 0)));
    Instant start = Instant.now();
    assertThat(send(Channel.TEAMS)).isOne();
    assertThat(Instant.now()).isAfter(start.plusSeconds(1));
    assertThat(received).hasSize(3);
  }

  @Test
  void aSenderWaitsForAnotherThatHoldsTheClaim() throws Exception {
    save(false, Set.of(), incident(0, 2, Ending.OPEN, "a"));
    answers.add(new Answer(200, "ok", null, 1000));
    ExecutorService pool = Executors.newFixedThreadPool(2);
    List<Future<Integer>> sent =
        pool.invokeAll(List.of(() -> send(Channel.JSON), () -> send(Channel.JSON)));
    pool.shutdown();
    assertThat(List.of(sent.get(0).get(), sent.get(1).get())).containsExactlyInAnyOrder(0, 1);
    assertThat(received).hasSize(1);
  }

  @Test
  void theClaimOfASenderThatDiedRunsOut() throws Exception {
    save(false, Set.of(), incident(0, 2, Ending.OPEN, "a"));
    store()
        .update(
            ledger -> {
              ledger.sendUntil(Instant.now().plusMillis(700));
              return ledger;
            });
    assertThat(send(Channel.JSON)).isOne();
  }

  @Test
  void manyLongIncidentsFitEachServiceAndStayText() throws IOException {
    save(
        false,
        Set.of(),
        IntStream.range(0, 300)
            .mapToObj(i -> incident(0, i, Ending.OPEN, HOSTILE.repeat(i % 2 == 0 ? 1 : 99)))
            .toArray(Incident[]::new));
    News news = News.of(store().ledger(), "/data/it's here");

    JsonNode slack = new ObjectMapper().readTree(Channel.SLACK.write(news));
    assertThat(slack.get("blocks").size()).isBetween(4, 50);
    assertThat(slack.findValuesAsText("type"))
        .containsOnly("header", "section", "context", "plain_text");
    assertThat(slack.get("blocks"))
        .allSatisfy(
            block -> assertThat(block.at("/text/text").asText()).hasSizeLessThanOrEqualTo(3000));
    assertThat(slack.toString())
        .contains(
            "Incident 300 is open",
            "&lt;!channel&gt; &amp;",
            " more, which",
            "acknowledge '/data/it'\\\\''s here' 300")
        .doesNotContain("<");

    byte[] card = Channel.TEAMS.write(news);
    JsonNode teams = new ObjectMapper().readTree(card);
    assertThat(2 * card.length).isLessThanOrEqualTo(28 * 1024);
    assertThat(teams.at("/attachments/0/contentType").asText())
        .isEqualTo("application/vnd.microsoft.card.adaptive");
    assertThat(teams.findValuesAsText("type"))
        .containsOnly("message", "AdaptiveCard", "RichTextBlock", "TextRun");
    assertThat(teams.toString()).contains(HOSTILE).doesNotContain("entities");
  }

  @ParameterizedTest
  @EnumSource
  void hiddenValuesAreInNoMessage(Channel channel) {
    save(true, Set.of(), incident(0, 2, Ending.OPEN, "private"));
    assertThat(new String(channel.write(News.of(store().ledger(), "store")), UTF_8))
        .contains("shop.orders", "amount", "category_share")
        .doesNotContain("private");
  }
}
