;;; Uses pals.el as a person would.  -*- lexical-binding: t -*-

(require 'flymake)

(defun eventually (what check)
  (let ((deadline (+ (float-time) 120)))
    (while (not (funcall check))
      (when (> (float-time) deadline)
        (error "Never saw %s" what))
      (accept-process-output nil 0.05))
    (message "ok: %s" what)))

(dolist (tour '(("~/tour.gcl" pals-gcl-mode) ("~/tour.mc" pals-microc-mode)))
  (find-file (car tour))
  (run-hooks 'post-command-hook)        ; Eglot starts after a command, and a batch run has none.
  (eventually (symbol-name (cadr tour)) (lambda () (and (eq major-mode (cadr tour)) (eglot-managed-p))))

  (search-forward "A[")
  (font-lock-ensure)
  (eventually "highlighting" (lambda () (text-property-any 1 (point) 'face 'font-lock-keyword-face)))

  (flymake-start)
  (eventually "four warnings" (lambda () (= 4 (length (flymake-diagnostics)))))
  (eventually "the warning at the index"
              (lambda () (string-search "indices 0 to 9" (flymake-diagnostic-text (car (flymake-diagnostics (point)))))))

  (let ((hover ""))
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
    (eventually "a hover" (lambda () (string-search "[0, 10]" hover)))))

(erase-buffer)
(insert "if (x > 0) {\nwrite x;\n}\n")
(eglot--signal-textDocument/didChange)  ; Eglot does so when idle, which a batch run never is.
(eglot-format-buffer)
(eventually "formatting as by pals fmt" (lambda () (string-search "\n  write x;" (buffer-string))))
