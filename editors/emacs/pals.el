;;; pals.el --- Major modes and Eglot set-up for pals  -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "29.1"))
;; Keywords: languages

;;; Commentary:

;; Modes for Guarded Commands, MicroC, Datalog and the functional language
;; of "Program Analysis: An Appetizer".  Each starts `pals serve' through
;; Eglot, unless `pals-start-eglot' is nil.

;;; Code:

(require 'eglot)

(defgroup pals nil
  "Program analysis for Guarded Commands and MicroC."
  :group 'languages)

(defcustom pals-start-eglot t
  "Whether opening a program starts the pals server."
  :type 'boolean)

(defconst pals--program-keywords
  '("if" "do" "skip" "break" "continue" "try" "catch" "throw"
    "read" "write" "assume" "assert" "san" "not")
  "The keywords of both Guarded Commands and MicroC.")

(defun pals--highlight (keywords &rest rules)
  "Highlight KEYWORDS, directives and further font-lock RULES in this buffer."
  (setq font-lock-defaults
        `(((,(regexp-opt keywords 'symbols) . font-lock-keyword-face)
           (,(regexp-opt '("true" "false") 'symbols) . font-lock-constant-face)
           ("//@.*" 0 font-lock-preprocessor-face t)
           ,@rules))))

(defvar pals-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (operator (string-to-list "+-%^=<>&|"))
      (modify-syntax-entry operator "." table))
    (modify-syntax-entry ?/ ". 124b" table)
    (modify-syntax-entry ?* ". 23" table)
    (modify-syntax-entry ?\n "> b" table)
    (modify-syntax-entry ?' "_" table)
    table))

(define-derived-mode pals-mode prog-mode "pals"
  "The parent of the modes for the languages that pals reads."
  (setq-local comment-start "// ")
  ;; Eglot formats by these, and `pals fmt' indents by two spaces.
  (setq-local indent-tabs-mode nil)
  (setq-local tab-width 2)
  (when pals-start-eglot
    (eglot-ensure)))

(define-derived-mode pals-gcl-mode pals-mode "GCL"
  "Major mode for Guarded Commands."
  (pals--highlight `("fi" "od" "yrt" "forall" "exists" ,@pals--program-keywords)
                   '("->\\|\\[\\]" . font-lock-keyword-face)))

(define-derived-mode pals-microc-mode pals-mode "MicroC"
  "Major mode for MicroC."
  (pals--highlight `("else" "while" "for" ,@pals--program-keywords)
                   '("\\_<int\\_>" . font-lock-type-face)))

(define-derived-mode pals-datalog-mode pals-mode "Datalog"
  "Major mode for the Datalog of pals."
  (pals--highlight '("PRED" "VAR")
                   '("\\(\\(?:\\sw\\|\\s_\\)+\\)(" 1 font-lock-function-name-face)))

(define-derived-mode pals-fun-mode pals-mode "Fun"
  "Major mode for the functional language of control flow analysis."
  (pals--highlight '("fn" "fun" "let" "in" "if" "then" "else")))

(dolist (entry '(("\\.gcl?\\'" . pals-gcl-mode)
                 ("\\.\\(?:mc\\|microc\\|uc\\)\\'" . pals-microc-mode)
                 ("\\.dl\\'" . pals-datalog-mode)
                 ("\\.fun\\'" . pals-fun-mode)))
  (add-to-list 'auto-mode-alist entry))

(let ((modes '((pals-gcl-mode :language-id "gcl")
               (pals-microc-mode :language-id "microc")
               (pals-datalog-mode :language-id "datalog-pals")
               (pals-fun-mode :language-id "fun"))))
  ;; Emacs 29 keeps one language id for a server, so there each mode needs its own.
  (dolist (served (if (< emacs-major-version 30) (mapcar #'list modes) (list modes)))
    (add-to-list 'eglot-server-programs `(,served "pals" "serve"))))

(provide 'pals)
;;; pals.el ends here
