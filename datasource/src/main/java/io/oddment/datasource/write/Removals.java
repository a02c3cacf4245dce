package io.oddment.datasource.write;

import static java.util.stream.Collectors.groupingBy;

import io.oddment.datasource.catalyst.RowCondition;
import io.oddment.datasource.log.LiveFile;
import io.oddment.datasource.log.Run;
import java.util.List;
import java.util.Optional;

/** The runs that add no rows. */
public final class Removals {
  private Removals() {}

  /** Deletes the rows that meet the request's condition, or all of them. */
  public static void delete(WriteRequest request) {
    RowCondition condition = request.intent().condition();
    PendingRun run =
        start(request, condition == null ? Run.Operation.OVERWRITE : Run.Operation.DELETE);
    run.commit(
        PendingRun.Added.NOTHING,
        () -> condition == null ? Rewrite.NONE : Rewrite.without(condition, request, run));
  }

  /**
   * Merges the files under a quarter of a size into files of about that size. Returns their number.
   */
  public static int compact(WriteRequest request, long targetBytes) {
    // Each value of the flag keeps files of its own, so a lone small file has none to join.
    List<LiveFile> small =
        request.intent().base().files(ranges -> true).stream()
            .filter(live -> live.file().bytes() < targetBytes / 4)
            .collect(groupingBy(live -> Optional.ofNullable(live.file().flag())))
            .values()
            .stream()
            .filter(alike -> alike.size() > 1)
            .flatMap(List::stream)
            .toList();
    int parts =
        (int) (1 + small.stream().mapToLong(live -> live.file().bytes()).sum() / targetBytes);
    PendingRun run = start(request, Run.Operation.COMPACT);
    run.commit(PendingRun.Added.NOTHING, () -> Rewrite.merging(small, parts, request, run));
    return small.size();
  }

  private static PendingRun start(WriteRequest request, Run.Operation operation) {
    return new PendingRun(request, operation, request.intent().base().definition());
  }
}
