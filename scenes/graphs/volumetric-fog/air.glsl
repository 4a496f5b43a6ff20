// The 3D image spans the picture, and this many world units from the eye. Slice i holds, for the air up to its
// far side, the light that is scattered to the eye (rgb) and the share that is absorbed (a).
const float AIR_REACH = 22.0;
