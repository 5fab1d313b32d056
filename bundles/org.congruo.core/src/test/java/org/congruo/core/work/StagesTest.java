package org.congruo.core.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.congruo.core.Progress;
import org.junit.jupiter.api.Test;

class StagesTest {
  private final List<Double> reported = new ArrayList<>();
  private boolean cancelled;
  private final Progress whole =
      new Progress() {
        @Override
        public void report(String stage, double fraction) {
          reported.add(fraction);
        }

        @Override
        public boolean isCancelled() {
          return cancelled;
        }
      };
  private final Stages stages = new Stages(whole);

  @Test
  void aStageTakesItsShareOfTheTotalWeight() {
    Progress reading = stages.add(1);
    Progress skipped = stages.add(0);
    Progress fitting = stages.add(3);
    reading.step("Reading", 0.5);
    skipped.step("Aligning", 0.7);
    fitting.step("Fitting", 0.5);
    fitting.step("Fitting", 1);
    assertThat(reported).containsExactly(0.125, 0.25, 0.625, 1.0);
  }

  @Test
  void repeatedAndWeightlessWorkNeverSetsTheFractionBack() {
    Progress reading = stages.add(1);
    Progress fitting = stages.add(1);
    Stages.weightless(reading).step("Listing", 1);
    fitting.step("Fitting", 0.5);
    fitting.step("Fitting again", 0);
    Stages.weightless(reading).step("Listing", 1);
    assertThat(reported).containsExactly(0.0, 0.75, 0.75, 0.75);
  }

  @Test
  void itemsAndIterationsDivideTheWhole() {
    Stages.item(whole, 1, 4).step("Second of four", 0.5);
    Stages.items(whole, 2, 4, 4).step("The last two", 0.5);
    Stages.iteration(whole, 0).step("First iteration", 1);
    Stages.iteration(whole, 3).step("Fourth iteration", 0);
    assertThat(reported).containsExactly(0.375, 0.75, 0.5, 0.75);
  }

  @Test
  void cancellingReachesNestedStages() {
    Progress inner = Stages.weightless(new Stages(stages.add(1)).add(1));
    cancelled = true;
    assertThatThrownBy(() -> inner.step("Fitting", 0)).isInstanceOf(CancellationException.class);
  }
}
