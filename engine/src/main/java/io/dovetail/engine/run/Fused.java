package io.dovetail.engine.run;

import io.dovetail.core.flow.Operator;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.engine.report.Stage;
import java.util.List;
import java.util.Optional;

/** A pipeline, with the stages that its job takes part in. */
record Fused(Pipeline pipeline, List<Stage> stages) {
  Fused(Pipeline pipeline) {
    this(pipeline, List.of());
  }

  Fused with(Pipeline changed) {
    return new Fused(changed, stages);
  }

  Fused then(Operator filter) {
    return with(pipeline.then(filter, pipeline.types()));
  }

  Pipeline.Mapped mapped() {
    return (Pipeline.Mapped) pipeline;
  }

  /** The dataset, if there is nothing to do but read it. */
  Optional<Dataset> stored() {
    return pipeline instanceof Pipeline.Mapped mapped
            && mapped.feeds().size() == 1
            && mapped.feeds().get(0).operators().isEmpty()
            && mapped.feeds().get(0).source() instanceof Dataset dataset
        ? Optional.of(dataset)
        : Optional.empty();
  }

  static List<Stage> stagesOf(List<Fused> all) {
    return all.stream().flatMap(one -> one.stages.stream()).distinct().toList();
  }
}
