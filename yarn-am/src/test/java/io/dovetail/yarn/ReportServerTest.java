package io.dovetail.yarn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;

class ReportServerTest {
  @Test
  void servesTheLatestPageAtItsSecretPathAlone() throws IOException {
    AtomicReference<String> page = new AtomicReference<>("Running");
    try (ReportServer server = new ReportServer("127.0.0.1", viewer -> true, page::get)) {
      URI url = URI.create(server.url());
      page.set("Finished: Zürich");

      try (InputStream body = request(url, "GET").getInputStream()) {
        assertThat(new String(body.readAllBytes(), UTF_8)).isEqualTo("Finished: Zürich");
      }
      assertThat(request(url.resolve("/"), "GET").getResponseCode()).isEqualTo(404);
      assertThat(request(url, "DELETE").getResponseCode()).isEqualTo(405);
    }
  }

  @Test
  void showsThePageOnlyToThoseWhoMayViewTheApplication() throws IOException {
    Configuration settings = new Configuration(false);
    settings.set("yarn.acl.enable", "true");
    settings.set("yarn.admin.acl", "admin");
    settings.set("mapreduce.job.acl-view-job", "friend");
    try (ReportServer server =
        new ReportServer("127.0.0.1", new Viewers("owner", settings), () -> "SELECT 1")) {
      URI url = URI.create(server.url());
      for (String viewer : List.of("owner", "friend", "admin", "stranger")) {
        HttpURLConnection proxied = request(url, "GET");
        proxied.setRequestProperty("Cookie", "proxy-user=" + viewer);
        assertThat(proxied.getResponseCode()).isEqualTo(viewer.equals("stranger") ? 403 : 200);
      }
      assertThat(request(url, "GET").getResponseCode()).isEqualTo(403);
    }
  }

  private static HttpURLConnection request(URI url, String method) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
    connection.setRequestMethod(method);
    return connection;
  }
}
