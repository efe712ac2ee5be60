package io.dovetail.core.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeaseTest {
  @Test
  void tasksGiveUpUnlessTheDriverKeepsItsLeaseFresh(@TempDir File folder) throws IOException {
    Configuration configuration = QuickLocalFileSystem.install(new Configuration());
    File file = new File(folder, "lease");
    Lease lease = new Lease(new Path(file.toURI()));
    lease.announceIn(configuration);

    assertThatThrownBy(() -> Lease.require(configuration)).hasMessageContaining("driver is gone");
    lease.renew(configuration);
    assertThat(file.setLastModified(file.lastModified() - Duration.ofMinutes(6).toMillis()))
        .isTrue();
    assertThatThrownBy(() -> Lease.require(configuration))
        .hasRootCauseMessage("it has not been renewed");
    lease.renew(configuration);
    assertThatCode(() -> Lease.require(configuration)).doesNotThrowAnyException();
  }
}
