package io.dovetail.engine.run;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.Project;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.core.job.JobPlan;
import io.dovetail.engine.checkpoint.Fingerprint;
import io.dovetail.formats.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/**
 * Some columns of a table, perhaps without rows that fail the conditions. Scans of one table can be
 * told apart from others, and merged.
 */
record TableScan(Table table, String version, List<Integer> columns, List<Expr> conditions)
    implements Source, Fingerprint.Identified {
  static TableScan of(
      Site.Tables tables, String name, List<Integer> columns, List<Expr> conditions) {
    return new TableScan(tables.open(name), tables.identity(name), columns, conditions);
  }

  @Override
  public Serializable identity() {
    return new ArrayList<>(List.of(version, columns, types(), conditions));
  }

  @Override
  public List<Type> types() {
    return columns.stream().map(column -> table.fields().get(column).type()).toList();
  }

  @Override
  public long bytes() {
    return table.scan(columns, conditions).bytes();
  }

  @Override
  public List<Slice> slices(Configuration configuration, long targetBytes) throws IOException {
    return table.scan(columns, conditions).slices(configuration, targetBytes);
  }

  /** The same job, in which each table is parsed once however many branches read it. */
  static JobPlan shareScans(JobPlan plan) {
    IdentityHashMap<Table, List<JobPlan.Branch>> byTable = new IdentityHashMap<>();
    List<List<JobPlan.Branch>> groups = new ArrayList<>();
    for (JobPlan.Branch branch : plan.branches()) {
      List<JobPlan.Branch> group =
          branch.source() instanceof TableScan scan
              ? byTable.computeIfAbsent(scan.table(), unused -> new ArrayList<>())
              : new ArrayList<>();
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(branch);
    }
    return new JobPlan(
        plan.name(),
        groups.stream().map(TableScan::merge).toList(),
        plan.reduce(),
        plan.sharedFiles(),
        plan.output());
  }

  private static JobPlan.Branch merge(List<JobPlan.Branch> branches) {
    if (branches.size() == 1) {
      return branches.get(0);
    }
    List<Integer> all =
        branches.stream().flatMap(branch -> scanOf(branch).columns().stream()).distinct().toList();
    TableScan merged =
        new TableScan(
            scanOf(branches.get(0)).table(), scanOf(branches.get(0)).version(), all, List.of());
    List<Expr> columns = ColumnRef.all(merged.types());
    List<Flow> flows = new ArrayList<>();
    for (JobPlan.Branch branch : branches) {
      Project own =
          new Project(
              scanOf(branch).columns().stream()
                  .map(column -> columns.get(all.indexOf(column)))
                  .toList());
      flows.add(Flow.of(List.of(own), branch.flow()));
    }
    return new JobPlan.Branch(merged, Flow.tee(flows));
  }

  private static TableScan scanOf(JobPlan.Branch branch) {
    return (TableScan) branch.source();
  }
}
