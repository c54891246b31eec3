package workspace

import (
	"io/fs"
	"os"

	"golang.org/x/sys/windows"
)

// takeIdentity reports whether renaming a draft onto a file keeps its owner and parts no hard links.
func takeIdentity(draft *os.File, path string, _ fs.FileInfo) bool {
	old, err := os.Open(path)
	if err != nil {
		return false
	}
	defer old.Close()
	var info windows.ByHandleFileInformation
	return windows.GetFileInformationByHandle(windows.Handle(old.Fd()), &info) == nil && info.NumberOfLinks <= 1 &&
		security(draft.Name()) == security(path)
}

// security is a file's owner and access list as text, or "" if they cannot be read.
func security(path string) string {
	descriptor, err := windows.GetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, windows.OWNER_SECURITY_INFORMATION|windows.DACL_SECURITY_INFORMATION)
	if err != nil {
		return ""
	}
	return descriptor.String()
}
