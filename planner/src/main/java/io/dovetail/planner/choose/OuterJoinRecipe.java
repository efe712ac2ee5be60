package io.dovetail.planner.choose;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Logic;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Numbered;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Sql;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.planner.physical.Task;
import io.dovetail.planner.rules.FindNearest;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers the rows that have to be kept, runs the inner join, and then passes over those rows to
 * find the numbers that no pair had.
 */
final class OuterJoinRecipe implements Recipe {
  private final OuterJoin join;
  private final List<ColumnRef> wanted;
  private final Draft draft;
  private final KeptRows kept;
  private final List<Numbered> sides;
  private final Layout paired;

  OuterJoinRecipe(OuterJoin join, List<ColumnRef> wanted, Draft draft, KeptRows kept) {
    this.join = join;
    this.wanted = wanted;
    this.draft = draft;
    this.kept = kept;
    List<ColumnRef> read = Columns.readBy(Lists.concat(wanted, join.conditions()));
    this.sides =
        Lists.map(
            join.kind() == OuterJoin.Kind.FULL ? join.inputs() : List.of(join.left()),
            side ->
                kept.keep(
                    new Project(
                        side,
                        Lists.map(Lists.filter(side.columns(), read::contains), Defined::kept)),
                    draft.columns()));
    this.paired = new Layout(join.kind().givesPairs() ? List.copyOf(wanted) : List.of());
  }

  @Override
  public List<Branch> inputs() {
    Join inner =
        new Join(
            List.of(sides.get(0), sides.size() > 1 ? sides.get(1) : join.right()),
            join.conditions());
    return List.of(
        new Branch(
            FindNearest.in(inner),
            Lists.concat(paired.columns(), Lists.map(sides, Numbered::number))));
  }

  @Override
  public Rows plan(List<Rows> inputs) {
    Rows pairs = inputs.get(0);
    int partners = draft.newResult();
    draft.add(
        new Task.NotePartners(
            partners,
            pairs.node(),
            paired.columns().size(),
            sides.size(),
            join.kind().givesPairs()));
    Rows left = kept.get(sides.get(0));
    Rows rows;
    if (join.kind().givesPairs()) {
      List<Rows> parts =
          new ArrayList<>(List.of(draft.stored(partners, paired, pairs.statistics(), List.of())));
      IntStream.range(0, sides.size()).forEach(side -> parts.add(unmatched(side, partners)));
      rows =
          Rows.concat(parts, paired)
              .with(
                  Statistics.guessed(
                      parts.stream().mapToDouble(Rows::count).max().orElseThrow(), paired.types()));
    } else {
      ColumnRef mark = join.mark().orElseGet(this::newMark);
      rows = marked(0, partners, mark);
      if (join.mark().isEmpty()) {
        rows =
            rows.where(
                    List.of(
                        join.kind() == OuterJoin.Kind.SEMI ? mark : Logic.NOT.of(List.of(mark))))
                .with(left.statistics().thinned(0.5));
      }
    }
    return rows.endingIn(
        draft.add(
            new StagePlan(
                describe(join),
                new StagePlan.Method(
                    join.kind().givesPairs() ? "outer" : "mark",
                    "bitmap",
                    false,
                    "the join has noted which rows it matched"),
                pairs.makers(),
                rows.count())));
  }

  /** A kept side's rows without a partner, beside NULLs. */
  private Rows unmatched(int side, int partners) {
    ColumnRef mark = newMark();
    List<ColumnRef> own = sides.get(side).columns();
    return marked(side, partners, mark)
        .where(List.of(Logic.NOT.of(List.of(mark))))
        .select(
            Lists.<ColumnRef, Expr>map(
                wanted, column -> own.contains(column) ? column : Sql.nullLike(column)));
  }

  private Rows marked(int side, int partners, ColumnRef mark) {
    Rows all = kept.get(sides.get(side));

    Layout layout = all.layout().with(List.of(mark));
    return all.then(
        new Node.Marked(
            all.result(), layout.columns().indexOf(sides.get(side).number()), partners, side),
        layout);
  }

  private ColumnRef newMark() {
    return draft.columns().create("exists", Type.BOOLEAN);
  }

  static String describe(OuterJoin join) {
    String left = join.left().label();
    return switch (join.kind()) {
      case LEFT -> "add the unmatched rows of " + left;
      case FULL -> "add the unmatched rows of " + join.label();
      case SEMI -> "keep the rows of " + left + " that have a partner";
      case ANTI -> "keep the rows of " + left + " that have no partner";
      case MARK -> "mark the rows of " + left + " that have a partner";
    };
  }
}
