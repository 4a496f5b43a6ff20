version: "2"
linters:
  default: standard
  enable: [errorlint, misspell, revive, unconvert, unparam, nilerr, copyloopvar, intrange, usestdlibvars, predeclared]
  settings:
    misspell:
      ignore-rules: [colour, colours, grey]
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: var-naming
        - name: receiver-naming
        - name: error-strings
        - name: error-return
        - name: indent-error-flow
        - name: superfluous-else
        - name: unreachable-code
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
