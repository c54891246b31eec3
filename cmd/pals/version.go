package main

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
)

func init() { register(versionCommand) }

// A release build sets these with the linker's -X, which works even where GOFLAGS has -buildvcs=false.
var release, revision string

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version and the commit that it was built from",
		Example: "  pals version",
		RunE: func(cmd *cobra.Command, _ []string) error {
			cmd.Println(describeBuild())
			return nil
		},
	}
}

func describeBuild() string {
	return fmt.Sprintf("pals %s (commit %s, %s, %s/%s)", version(), commit(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

// version is the release, or else the module version that the go command recorded.
func version() string {
	recorded := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		recorded = strings.Trim(info.Main.Version, "v()")
	}
	return cmp.Or(release, recorded, "devel")
}

// commit is the start of the commit's hash. A build from a module download
// has no repository at hand, but its pseudo-version ends in the hash.
func commit() string {
	const digits = 12
	if len(revision) >= digits {
		return revision[:digits]
	}
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "unknown"
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" && len(setting.Value) >= digits {
			return setting.Value[:digits]
		}
	}
	if parts := strings.Split(info.Main.Version, "-"); len(parts) >= 3 && len(parts[len(parts)-1]) == digits {
		return parts[len(parts)-1]
	}
	return "unknown"
}
