package homburg.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import homburg.bounds.WorkBudget;
import homburg.core.HomburgException;
import homburg.core.Limit;
import homburg.core.Limits;
import org.junit.jupiter.api.Test;

class SearchSlotsTest {
  private static WorkBudget oneSecond() {
    return new WorkBudget(Limits.STANDARD.with(Limit.QUERY_SECONDS, 1), "the search");
  }

  @Test
  void aSearchThatGetsNoSlotInTimeIsRefusedAndAFailedOneFreesItsSlot() {
    SearchSlots one = new SearchSlots(1);
    assertThatThrownBy(() -> one.run(oneSecond(), () -> one.run(oneSecond(), () -> "second")))
        .hasMessageContaining("query-seconds")
        .isInstanceOfSatisfying(
            HomburgException.class,
            e -> assertThat(e.reason()).isEqualTo(HomburgException.Reason.UNAVAILABLE));
    assertThat(one.run(oneSecond(), () -> "third")).isEqualTo("third");
  }
}
