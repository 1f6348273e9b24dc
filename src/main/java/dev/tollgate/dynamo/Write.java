package dev.tollgate.dynamo;

import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Store;
import dev.tollgate.store.Update;
import dev.tollgate.work.CheckFailure;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/**
 * One update, seen through to its outcome. All of its tries carry one mark, and none lands while
 * that mark is in the item's ring.
 *
 * <p>Two more guards keep an update that must not be repeated from landing twice once the ring has
 * turned. A retry needs the ring to reach back to {@link #base}, so it cannot follow an earlier
 * try. And a retry raises the fence above {@code base}, so no try that was held up can follow it.
 */
final class Write {
  private final Wire wire;
  private final Tries tries;
  private final Supplier<String> marks;
  private final Key key;
  private final Update update;
  private final String mark;

  /** A write count by which no try had landed. */
  private long base;

  /** Whether a try has gone unanswered. */
  private boolean unanswered;

  Write(Wire wire, Tries tries, Supplier<String> marks, Key key, Update update, Item seen) {
    this.wire = wire;
    this.tries = tries;
    this.marks = marks;
    this.key = key;
    this.update = update;
    this.mark = marks.get();
    this.base = seen.writes();
  }

  Store.Written run() {
    while (true) {
      UpdateItemRequest request = request();
      Optional<Wire.Reply> reply = tries.once(() -> wire.update(request));
      if (reply.isEmpty()) {
        unanswered |= tries.inDoubt();
        continue;
      }
      Store.Written outcome = outcome(wire.itemOf(reply.get(), key, tries));
      if (outcome.applied()) {
        return outcome;
      }
      if (!Update.allows(update.guards(), outcome.item())) {
        return needsCare() && outcome.item().exists() ? shutOutLateTries(outcome) : outcome;
      }
      // The fence alone stopped it, or the item has changed since: the caller's guards hold.
    }
  }

  private boolean needsCare() {
    return unanswered && !update.repeatable();
  }

  UpdateItemRequest request() {
    Expressions expressions = new Expressions(update.guards());
    if (!update.repeatable()) {
      expressions.require(Guard.atMost(Layout.FENCE, base));
    }
    if (needsCare()) {
      expressions.require(new Guard.AtLeast(Layout.WRITES, BigInteger.valueOf(base)));
      expressions.require(Guard.atMost(Layout.WRITES, base + Layout.RING.size()));
      expressions.raiseFence();
    }
    update.changes().forEach(expressions::apply);
    expressions.expireAt(update.expires());
    return expressions.update(wire.table(), key, mark);
  }

  private Store.Written outcome(Map<String, AttributeValue> stored) {
    Item item = Layout.item(stored);
    if (Layout.holdsMark(stored, mark)) {
      return new Store.Written(true, item);
    }
    // A lower count means that the item was deleted meanwhile, and its ring with it.
    if (needsCare() && (item.writes() < base || item.writes() > base + Layout.RING.size())) {
      throw new CheckFailure(
          "A reply from DynamoDB was lost, and it cannot be told whether the write landed.");
    }
    base = item.writes();
    return new Store.Written(false, item);
  }

  /** The caller will act on a refusal, so a try that is still on its way must not land after it. */
  private Store.Written shutOutLateTries(Store.Written refusal) {
    Expressions expressions = new Expressions(List.of(new Guard.Exists()));
    expressions.raiseFence();
    UpdateItemRequest request = expressions.update(wire.table(), key, marks.get());
    Wire.Reply reply = tries.untilAnswered(() -> wire.update(request));
    Store.Written last = outcome(wire.itemOf(reply, key, tries));
    return last.applied() ? last : refusal;
  }
}
