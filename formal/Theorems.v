(* The proofs, in the steps of docs/mathematics.md. Each subject has a file, which may use those before it. *)

Set Warnings "-ambiguous-paths".
From Coq Require Import Reals Lra Lia QArith Qreals Bool.
From Coquelicot Require Import Coquelicot.
Require Import Statement.
Open Scope R_scope.

Load "Remainder".
Load "Limits".
Load "Growth".
Load "Decision".
Load "Paper".
