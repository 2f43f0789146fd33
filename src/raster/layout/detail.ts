// Levels of detail. A group of neighbouring clusters is simplified into a few coarser ones, which join other groups.
import { pointer, record } from './record.ts';
import { Sphere } from './vectors.ts';

/**
 * How far a simplification strays from the mesh, and where. Both hold those of all the groups that it was made from,
 * so a group is never fine enough for a view unless they are too.
 */
export const Deviation = record('Deviation', { bounds: Sphere, error: 'f32' });

/** A cluster, and the deviation of the group that it was made from. One of the mesh's own has an error of −∞. */
export const DetailMember = record('DetailMember', { deviation: Deviation, cluster: pointer('Cluster') });

/**
 * A geometry's groups are in order of falling error. The first, with +∞, holds the clusters that have no coarser form,
 * and one with −∞ ends the list.
 */
export const DetailGroup = record('DetailGroup', {
  deviation: Deviation,
  members: pointer('DetailMember'),
  memberCount: 'i32',
});
