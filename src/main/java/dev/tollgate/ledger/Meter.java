package dev.tollgate.ledger;

import dev.tollgate.store.Item;
import dev.tollgate.store.Update;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of one algorithm: pure functions of an item, an amount and the time. An update is
 * planned from a state that may be stale. Its guards hold in every state where it is still right,
 * so racing writers fail only when their outcome would differ, and are then planned again.
 */
sealed interface Meter permits FixedWindow, SlidingWindow, Bucket, Prepaid, Latch {
  String USED = "used";
  String HELD = "held";

  /** A change to what is used and to the part of it that is held. */
  record Move(BigInteger used, BigInteger held) {
    Move negate() {
      return new Move(used.negate(), held.negate());
    }
  }

  /** {@code stamp} is a time that says where the charge went, for putting it right later. */
  record Plan(Update update, long stamp) {}

  /** A charge that was made. */
  record Entry(long stamp, BigInteger amount) {}

  default String keySuffix(long time) {
    return "";
  }

  Reading read(Item item, long now);

  /** How long until no more than {@code most} is used, or {@link Update#NEVER}. */
  long millisUntil(BigInteger most, Item item, long now);

  /** Charges, provided that no more than {@code most} is used beforehand, if that is given. */
  Plan charge(Move move, @Nullable BigInteger most, Item item, long now);

  /**
   * Corrects an earlier charge. Null if nothing is left to correct.
   *
   * @param contended whether an earlier plan failed, so that this one should not depend on others
   */
  @Nullable Update correct(Entry entry, Move move, Item item, long now, boolean contended);
}
