package io.oddment.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Stands on loopback before a test's S3 server. In the bucket {@code racing} it answers two in
 * three conditional writes of a log entry as S3 answers a race. In {@code careless} it drops the
 * condition.
 */
final class S3Proxy implements AutoCloseable {
  private static final String CONDITION = "if-none-match";
  private static final Set<String> SET_BY_THE_CLIENT =
      Set.of("connection", "content-length", "expect", "host", "upgrade");
  private static final byte[] CONFLICT =
      ("<Error><Code>ConditionalRequestConflict</Code><Message>A conflicting operation occurred."
              + "</Message></Error>")
          .getBytes(UTF_8);

  final AtomicInteger conflicts = new AtomicInteger();
  private final AtomicInteger racingWrites = new AtomicInteger();
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private final String store;

  S3Proxy(int storePort) throws IOException {
    store = "http://127.0.0.1:" + storePort;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  String endpoint() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  void createBucket(String name) throws IOException, InterruptedException {
    client.send(
        HttpRequest.newBuilder(URI.create(store + "/" + name))
            .PUT(HttpRequest.BodyPublishers.noBody())
            .build(),
        HttpResponse.BodyHandlers.discarding());
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readAllBytes();
      if (exchange.getRequestURI().getPath().matches("/racing/.*_anomaly_log/\\d+\\.json")
          && exchange.getRequestHeaders().containsKey(CONDITION)
          && racingWrites.incrementAndGet() % 3 != 0) {
        conflicts.incrementAndGet();
        reply(exchange, 409, CONFLICT);
      } else {
        forward(exchange, body);
      }
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  private void forward(HttpExchange exchange, byte[] body)
      throws IOException, InterruptedException {
    boolean careless = exchange.getRequestURI().getPath().startsWith("/careless/");
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(store + exchange.getRequestURI()))
            .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofByteArray(body));
    exchange
        .getRequestHeaders()
        .forEach(
            (name, values) -> {
              String key = name.toLowerCase(Locale.ROOT);
              if (!SET_BY_THE_CLIENT.contains(key) && !(careless && key.equals(CONDITION))) {
                request.header(name, values.get(0));
              }
            });
    HttpResponse<byte[]> response =
        client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    response.headers().map().forEach(exchange.getResponseHeaders()::put);
    reply(exchange, response.statusCode(), response.body());
  }

  private static void reply(HttpExchange exchange, int status, byte[] body) throws IOException {
    exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
    if (body.length > 0) {
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
