package io.dovetail.core.job;

import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Work that would hold up the driver, as a job with a task for each piece. */
public final class Errands {
  private static final String RESULT = "errand";

  private Errands() {}

  /** One piece. Only the result and the files of one successful attempt count. */
  public interface Errand<T extends Serializable> extends Serializable {
    T run(TaskContext context) throws IOException;
  }

  /** A job for pieces that each read about so many bytes. */
  public static JobPlan plan(String name, List<? extends Errand<?>> errands, long bytes) {
    return new JobPlan(
        name,
        errands.stream()
            .map(errand -> new JobPlan.Branch(new Nothing(bytes), new Run(errand)))
            .toList(),
        null,
        List.of());
  }

  /** In the order of the pieces. */
  public static <T extends Serializable> List<T> results(JobResult job, Class<T> type) {
    return job.published(RESULT, type);
  }

  private record Nothing(long bytes) implements Source {
    @Override
    public List<Type> types() {
      return List.of();
    }

    @Override
    public List<Slice> slices(Configuration configuration, long targetBytes) {
      return List.of();
    }
  }

  private record Run(Errand<?> errand) implements Flow {
    @Override
    public BlockSink open(TaskContext context) throws IOException {
      context.publish(RESULT, errand.run(context));
      return block -> {};
    }
  }
}
