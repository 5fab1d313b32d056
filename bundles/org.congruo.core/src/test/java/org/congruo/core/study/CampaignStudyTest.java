package org.congruo.core.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.congruo.core.Progress;
import org.congruo.core.work.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CampaignStudyTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void intervalsOfVelocityAndVolumeHoldTheTruth(boolean aligned) {
    CampaignStudy.Coverage coverage =
        new CampaignStudy(true, aligned, 30, 1).run(Workers.allCores(), Progress.NONE);
    assertThat(coverage.velocity()).isBetween(0.91, 0.98);
    assertThat(coverage.volume()).isBetween(0.91, 0.98);
    assertThat(coverage.independentVolume()).isLessThan(0.75);
  }
}
