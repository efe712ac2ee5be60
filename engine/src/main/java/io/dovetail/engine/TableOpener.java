package io.dovetail.engine;

import io.dovetail.formats.Table;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.registry.Tables;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.hadoop.conf.Configuration;

/**
 * Opens tables on a second core, from the last one, while the binder asks for them from the first.
 */
final class TableOpener {
  private final Configuration configuration;
  private final Map<TableDefinition, FutureTask<Table>> ahead = new HashMap<>();

  TableOpener(Configuration configuration) {
    this.configuration = configuration;
  }

  void startOn(List<TableDefinition> tables) {
    Deque<Runnable> tasks = new ArrayDeque<>();
    for (TableDefinition table : tables) {
      FutureTask<Table> task = new FutureTask<>(() -> Tables.open(table, configuration));
      ahead.put(table, task);
      tasks.push(task);
    }
    Thread thread = new Thread(() -> tasks.forEach(Runnable::run), "open tables");
    thread.setDaemon(true);
    thread.start();
  }

  void forget() {
    ahead.clear();
  }

  Table open(TableDefinition table) throws IOException {
    FutureTask<Table> task = ahead.remove(table);
    if (task == null) {
      return Tables.open(table, configuration);
    }
    task.run();
    try {
      return task.get();
    } catch (ExecutionException failed) {
      // Once more, so that the caller gets the fault as it is.
      return Tables.open(table, configuration);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while opening " + table.name(), e);
    }
  }
}
