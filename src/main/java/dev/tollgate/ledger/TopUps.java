package dev.tollgate.ledger;

import dev.tollgate.store.Change;
import dev.tollgate.store.Guard;
import dev.tollgate.store.Item;
import dev.tollgate.store.Key;
import dev.tollgate.store.Store;
import dev.tollgate.store.Update;
import dev.tollgate.work.CheckFailure;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * Pays into a balance exactly once for each id, across races and crashes, with no transaction. The
 * write that pays in also leaves a mark on the balance. The mark is removed only after the id's own
 * record says that it is done, so one of the two always tells that it was paid.
 */
public final class TopUps {
  private static final String TERMS = "terms";
  private static final String DONE = "done";

  /** How many top-ups the balance has had; it shows that none came between a look and a write. */
  private static final String COUNT = "topups";

  private static final int MAX_TRIES = 40;

  private final Store store;
  private final Snapshots snapshots;

  TopUps(Tallies tallies) {
    this.store = tallies.store();
    this.snapshots = tallies.snapshots();
  }

  /** The balance afterwards; empty if that id was used for another amount or balance. */
  public Optional<Reading> pay(String id, Counter balance, BigInteger amount, Visit visit) {
    String digest = Digests.of(List.of(id));
    Key record = Key.of("topup#" + digest);
    Key key = balance.key(visit.now());
    String mark = "p" + HexFormat.of().formatHex(digest.getBytes(StandardCharsets.US_ASCII));
    String terms = balance.id() + " " + amount;
    Item claimed =
        write(
                record,
                List.of(new Guard.Says(TERMS, "")),
                List.of(new Change.SetText(TERMS, terms)),
                visit)
            .item();
    if (!claimed.text(TERMS).equals(terms)) {
      return Optional.empty();
    }
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      // The balance is read before the record, or a rival could finish unseen between the two.
      Item before = store.read(key, visit.deadline());
      boolean paid =
          before.whole(mark) == 1 || store.read(record, visit.deadline()).whole(DONE) == 1;
      List<Change> pay =
          List.of(
              new Change.Add(Prepaid.NET, amount.negate()),
              Change.add(COUNT, 1),
              Change.set(mark, 1));
      if (paid || write(key, List.of(Guard.is(COUNT, before.whole(COUNT))), pay, visit).applied()) {
        write(record, List.of(), List.of(Change.set(DONE, 1)), visit);
        Item after = write(key, List.of(), List.of(new Change.Remove(mark)), visit).item();
        return Optional.of(balance.quota().meter.read(snapshots.note(key, after), visit.now()));
      }
    }
    throw new CheckFailure("Too many top-ups are changing one balance at once.");
  }

  private Store.Written write(Key key, List<Guard> guards, List<Change> changes, Visit visit) {
    Update update = new Update(guards, changes, visit.now(), Update.NEVER, true);
    return store.write(key, update, Item.ABSENT, visit.deadline());
  }
}
