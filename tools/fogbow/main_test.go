package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/picture"
)

const (
	flat  = "testdata/flat.yaml"
	spin  = "testdata/spin.yaml"
	clock = "testdata/clock.yaml"
)

// TestMain lets the test program stand in for the command, for tests that need a process.
func TestMain(m *testing.M) {
	if os.Getenv("FOGBOW_TEST_AS_COMMAND") != "" {
		main()
	}
	os.Exit(m.Run())
}

type outcome struct {
	status         int
	stdout, stderr string
}

// try runs a command line under validation.
func try(t *testing.T, args ...string) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	status := run(t.Context(), &globalFlags{stdout: &stdout, stderr: &stderr}, append(args, "--validate"))
	return outcome{status, stdout.String(), stderr.String()}
}

// succeed runs a command line that must end well, and returns what it printed.
func succeed(t *testing.T, args ...string) string {
	t.Helper()
	o := try(t, args...)
	if o.status != exitDone {
		t.Fatalf("fogbow %s: exit %d: %s", strings.Join(args, " "), o.status, o.stderr)
	}
	return o.stdout
}

// process returns the command as a process of its own, under validation, after some commands of the shell.
func process(t *testing.T, setup string, args ...string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "sh", append([]string{"-ec", setup + "\n" + `exec "$0" "$@"`, self, "--validate"}, args...)...)
	cmd.Env = append(os.Environ(), "FOGBOW_TEST_AS_COMMAND=1")
	cmd.Stdout, cmd.Stderr = new(bytes.Buffer), new(bytes.Buffer)
	return cmd
}

// finish waits for a process, which it starts if need be.
func finish(t *testing.T, cmd *exec.Cmd) outcome {
	t.Helper()
	if cmd.Process == nil {
		check(t, cmd.Start())
	}
	_ = cmd.Wait() // the status says it
	return outcome{cmd.ProcessState.ExitCode(), cmd.Stdout.(*bytes.Buffer).String(), cmd.Stderr.(*bytes.Buffer).String()}
}

// refused checks for a status, and a message of one or two lines that holds some words.
func (o outcome) refused(t *testing.T, status int, words string) {
	t.Helper()
	if o.status != status || !strings.Contains(o.stderr, words) || !strings.HasPrefix(o.stderr, "fogbow: ") ||
		strings.Count(o.stderr, "\n") > 2 || o.stdout != "" {
		t.Errorf("got %+v, want exit %d and a short message with %q", o, status, words)
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contents(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	check(t, err)
	return data
}

func put(t *testing.T, path, text string) string {
	t.Helper()
	check(t, os.MkdirAll(filepath.Dir(path), 0o777))
	check(t, os.WriteFile(path, []byte(text), 0o666))
	return path
}

// listing returns the names in a folder, hidden ones too.
func listing(t *testing.T, dir string) string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	check(t, err)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return strings.Join(names, " ")
}

func parseJSON[T any](t *testing.T, text string) (value T) {
	t.Helper()
	check(t, json.Unmarshal([]byte(text), &value))
	return value
}

// linearAt returns the colour of the top left pixel of a Radiance file.
func linearAt(t *testing.T, path string) [4]float32 {
	t.Helper()
	img, err := picture.Load(path)
	check(t, err)
	return img.(*picture.Float).FloatAt(0, 0)
}

func TestWrongUsageIsExit2(t *testing.T) {
	for line, words := range map[string]string{
		"rendr":                                   "render",
		"render":                                  "INPUT is missing",
		"render a":                                "-o is missing",
		"render a -o a.png --sise 3":              "--sise",
		"render a -o a.tif":                       ".png",
		"render a -o a.png --size 640":            "1280x720",
		"render a -o a.png --size 0x5":            "1280x720",
		"render a -o a.png --time NaN":            "finite",
		"render a -o a.png --fps 0":               "above 0",
		"render a -o a.png --set fog":             "key=value",
		"render a -o a.png --detail some":         "simplified",
		"render a -o a.png --warmup -1":           "--warmup",
		"render a -o a.png --frames 0:9":          "%04d",
		"render a -o %s.png --frames 0:9":         "%04d",
		"render a -o %d.png --frames 9:9":         "A < B",
		"render a -o %d.png --shard 2/2":          "N-1",
		"render a -o a.gif --shard 0/2":           "--shard needs",
		"render a -o - --resume":                  "--resume",
		"render a b -o a.png":                     "{name}",
		"render a ./a -o {name}.png":              "same file",
		"render a -o a.png --sweep k=1,,2":        "values",
		"render a -o a.exr --sweep k=1":           "8 bits",
		"render a -o a.png --sweep size=1":        "size=1",
		"bench a b":                               "too many",
		"bench a --frames 0":                      "--frames",
		"bench a --runs 0":                        "--runs",
		"bench a --json - --csv -":                "same place",
		"bench a --sweep k=1,2 --trace a":         "--trace",
		"compare a":                               "NEW.json is missing",
		"compare a b --fail-above 0.05":           "5%",
		"compare a b --gate speed":                "draws",
		"graph a --format png":                    "svg",
		"schema mesh":                             "scene",
		"render a --probe 1,1 --frames 2 -o out/": "one picture",
	} {
		t.Run(line, func(t *testing.T) { try(t, strings.Fields(line)...).refused(t, exitUsage, words) })
	}
}

func TestAPanicIsAMessage(t *testing.T) {
	t.Setenv("GOTRACEBACK", "")
	if err := guard(func() error { panic("oops") }); err == nil || !strings.Contains(err.Error(), "oops") {
		t.Errorf("got %v", err)
	}
}

func TestVersionCompletionAndSchemas(t *testing.T) {
	for line, want := range map[string]string{
		"--version":       "fogbow version ",
		"completion bash": "__start_fogbow",
		"schema scene":    `"materials"`,
		"schema graph":    `"passes"`,
	} {
		if got := succeed(t, strings.Fields(line)...); !strings.Contains(got, want) {
			t.Errorf("%s prints no %s", line, want)
		}
	}
}

func TestManualNamesEveryCommandAndFlag(t *testing.T) {
	manual := string(contents(t, "../../docs/command-line.md"))
	for _, cmd := range newRootCommand(&globalFlags{}).Commands() {
		if !strings.Contains(manual, "`"+cmd.Name()) {
			t.Errorf("the manual lacks %s", cmd.Name())
		}
		if cmd.Name() == "view" {
			continue // it has a page of its own
		}
		for line := range strings.Lines(cmd.Flags().FlagUsages()) {
			_, rest, _ := strings.Cut(line, "--")
			if name, _, _ := strings.Cut(rest, " "); !strings.Contains(manual, "--"+name) {
				t.Errorf("the manual lacks %s --%s", cmd.Name(), name)
			}
		}
	}
}
