// The histogram has eight bins for each doubling of luminance, from 2^-18 up.
const int BINS = 256;
const float BINS_PER_STOP = 8.0, LOWEST_STOP = -18.0;
