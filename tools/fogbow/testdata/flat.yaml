# Nothing but a background, so every pixel is known.
output: {size: [16, 8]}
background: [0.25, 0.5, 1]
