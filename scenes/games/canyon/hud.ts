import type { Hud } from 'frusta/browser';
import { addBar, addReadout, formatTime, OUTLINE, TEXT } from '../shell/index.ts';
import { RINGS } from './course.ts';
import { HULL, isSkimming } from './flight.ts';
import { LENGTH } from './land.ts';
import { HURRY_SECONDS, type Race } from './race.ts';
import { COLORS } from './scenery.ts';

export function buildHud(hud: Hud, { flight, ghost }: Race): void {
  addReadout(hud, 0, 'Rings', () => `${flight.rings}/${RINGS.length}`);
  addReadout(hud, 1, 'km/h', () => `${5 * Math.round(0.72 * flight.speed)}`);
  const clock = addReadout(hud, 0.5, 'Time left', () => flight.secondsLeft.toFixed(1));
  const hull = (): string => '●'.repeat(flight.hull) + '○'.repeat(HULL - flight.hull);
  const fuelCaption = (): string => (flight.fuel < 0.15 && !isSkimming(flight) ? 'SKIM THE RIVER TO REFUEL' : 'BOOST');
  const fuel = addBar(hud, 0, fuelCaption, () => flight.fuel);
  const progressCaption = (): string => `HULL ${hull()}   ${formatTime(flight.seconds).slice(0, -1)}`;
  addBar(hud, 1, progressCaption, () => flight.distance / LENGTH);
  hud.onFrame(() => {
    clock.style.fill = flight.secondsLeft < HURRY_SECONDS ? COLORS.danger : 'white';
    fuel.tint = isSkimming(flight) ? COLORS.ring : COLORS.gold;
  });

  if (!ghost) return;
  hud.label(hud.text('BEST', { ...TEXT.caption, ...OUTLINE }), ghost.craft, { offset: [0, 1.4, 0] });
  const gap = hud.place(hud.text('', { ...TEXT.body, ...OUTLINE, fontWeight: '800' }), [0.5, 0], [0, 84]);
  hud.onFrame(() => {
    const lead = ghost.leadOver(flight);
    gap.text = `Ghost  ${lead > 0.05 ? '+' : '−'}${Math.abs(lead).toFixed(1)}`;
    gap.style.fill = lead > 0.05 ? COLORS.danger : COLORS.ahead;
  });
}
