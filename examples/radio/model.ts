// After Bastami and Saberinia, "Optimal transmission time of secondary user in an overlay cognitive
// radio system" (2009). A licensed user is busy and idle by turns, for exponential times. A second
// user senses the channel, and when it seems idle sends for a time T without sensing.

export interface Channel {
  readonly meanBusy: number;
  readonly meanIdle: number;
  readonly sensingTime: number;
  /** The chances of sensing an idle channel as busy, and a busy one as idle. */
  readonly falseAlarm: number;
  readonly miss: number;
}

/** The mean times for which the second user sends, in one cycle of the licensed user. */
export interface Sending {
  /** While the licensed user is busy: the interference. */
  readonly overlap: number;
  /** While it is idle: the data rate. */
  readonly clear: number;
}

/** The paper's equations 11 and 19. They are approximations. */
export function closedForms(
  { meanBusy, meanIdle, sensingTime, falseAlarm, miss }: Channel,
  time: number,
): Sending {
  const within = (own: number, other: number, chanceToSend: number): number => {
    const [ownDecay, otherDecay] = [Math.exp(-time / own), Math.exp(-time / other)];
    // How far a transmission that began in the other period reaches into this one. The paper divides
    // by own − other; written with (e^z − 1)/z, the same value has its limit where the means are equal.
    const gap = -Math.abs(time / own - time / other);
    const growth = gap === 0 ? 1 : Math.expm1(gap) / gap;
    const shortfall = time * Math.max(ownDecay, otherDecay) * growth;
    const spill = own - (own * shortfall) / (other * (1 - otherDecay));
    return own - ((own - spill) * sensingTime) / (sensingTime + chanceToSend * time);
  };
  return {
    overlap: within(meanBusy, meanIdle, miss),
    clear: within(meanIdle, meanBusy, 1 - falseAlarm),
  };
}

/** Both times grow with T, so the best T is the one at which the interference meets its limit. */
export function bestTime(channel: Channel, limit: number): number {
  let [low, high] = [0, 100 * channel.meanIdle];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (closedForms(channel, middle).overlap <= limit) low = middle;
    else high = middle;
  }
  return low;
}

export function simulate(channel: Channel, time: number, cycles: number, seed: number): Sending {
  // Park and Miller's generator.
  let state = seed;
  const random = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
  const sent = { overlap: 0, clear: 0 };
  let [now, left, isSending] = [0, channel.sensingTime, false];
  for (let period = 0; period < 2 * cycles; period++) {
    const isBusy = period % 2 === 1;
    const end = now - (isBusy ? channel.meanBusy : channel.meanIdle) * Math.log(random());
    for (;;) {
      const step = Math.min(left, end - now);
      if (isSending) sent[isBusy ? "overlap" : "clear"] += step / cycles;
      [now, left] = [now + step, left - step];
      if (left > 0) break;
      isSending = !isSending && random() < (isBusy ? channel.miss : 1 - channel.falseAlarm);
      left = isSending ? time : channel.sensingTime;
    }
  }
  return sent;
}
