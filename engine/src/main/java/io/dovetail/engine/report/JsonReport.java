package io.dovetail.engine.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.physical.StagePlan;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;

/**
 * The report for programs: {@code {"version": 1, "stages": [...]}}. Later versions only add fields.
 */
public final class JsonReport {
  private static final int VERSION = 1;

  private JsonReport() {}

  public static String of(List<Stage> stages) throws IOException {
    StringWriter out = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("version", VERSION);
      json.writeArrayFieldStart("stages");
      for (Stage stage : stages) {
        write(stage, json);
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
    return out.toString();
  }

  private static void write(Stage stage, JsonGenerator json) throws IOException {
    StagePlan plan = stage.plan();
    json.writeStartObject();
    json.writeNumberField("id", stage.id());
    json.writeStringField("description", plan.description());
    json.writeStringField("algorithm", plan.algorithm());
    json.writeStringField("localAlgorithm", plan.localAlgorithm());
    json.writeStringField("reason", stage.reason());
    json.writeBooleanField("resumed", stage.isResumed());
    writeList("inputs", plan.inputs(), json);
    writeList("jobIds", stage.jobIds(), json);
    json.writeNumberField("estimatedRows", Math.round(plan.estimatedRows()));
    json.writeNumberField("outputRows", stage.outputRows());
    json.writeNumberField("shuffledRows", stage.shuffledRows());
    json.writeNumberField("replicatedRows", stage.replicatedRows());
    json.writeNumberField("spilledBytes", stage.spilledBytes());
    json.writeNumberField("spillReadBytes", stage.spillReadBytes());
    writeList("reducerRows", stage.reducerRows(), json);
    json.writeNumberField("startSeconds", Math.round(stage.startSeconds() * 1000) / 1000.0);
    json.writeNumberField("seconds", Math.round(stage.seconds() * 1000) / 1000.0);
    json.writeArrayFieldStart("weighed");
    for (StagePlan.Candidate candidate : plan.weighed()) {
      json.writeStartObject();
      json.writeStringField("join", candidate.description());
      json.writeStringField("method", candidate.algorithm());
      json.writeNumberField("rows", Math.round(candidate.estimatedRows()));
      json.writeNumberField("cost", Math.round(candidate.cost() * 1000) / 1000.0);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("replannings");
    for (Replanning replanning : stage.replannings()) {
      json.writeStartObject();
      writeList("measured", replanning.measured(), json);
      writeList("dropped", Lists.map(replanning.dropped(), StagePlan::description), json);
      writeList("added", Lists.map(replanning.added(), StagePlan::description), json);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeList(String name, List<?> values, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (Object value : values) {
      json.writeObject(value);
    }
    json.writeEndArray();
  }
}
