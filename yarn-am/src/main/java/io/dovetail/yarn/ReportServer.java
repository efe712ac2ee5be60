package io.dovetail.yarn;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Serves the run's report at the tracking URL. Its path is a secret that YARN gives only to those
 * who may view the application. Its proxy takes anyone there, and says in a cookie who that is.
 */
final class ReportServer implements Closeable {
  private static final Pattern VIEWER = Pattern.compile("(?:^|;\\s*)proxy-user=([^;]+)");

  private final HttpServer server;
  private final String url;

  ReportServer(String host, Predicate<Optional<String>> viewers, Supplier<String> page)
      throws IOException {
    String path = "/" + UUID.randomUUID();
    server = HttpServer.create(new InetSocketAddress(host, 0), 0);
    server.createContext(path, exchange -> answer(exchange, viewers, page));
    server.start();
    url = "http://" + host + ":" + server.getAddress().getPort() + path;
  }

  String url() {
    return url;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private static void answer(
      HttpExchange exchange, Predicate<Optional<String>> viewers, Supplier<String> page)
      throws IOException {
    try (exchange) {
      if (!exchange.getRequestMethod().equals("GET")) {
        exchange.getResponseHeaders().set("Allow", "GET");
        exchange.sendResponseHeaders(405, -1);
        return;
      }
      Matcher viewer =
          VIEWER.matcher(
              Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Cookie"), ""));
      if (!viewers.test(
          viewer.find()
              ? Optional.of(URLDecoder.decode(viewer.group(1), UTF_8))
              : Optional.empty())) {
        exchange.sendResponseHeaders(403, -1);
        return;
      }
      byte[] body = page.get().getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/html; charset=utf-8");
      exchange.getResponseHeaders().set("Cache-Control", "no-store");
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
