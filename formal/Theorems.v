(* The proofs, in the steps of docs/mathematics.md. Each subject has a file, which may use those before it. *)

Set Warnings "-ambiguous-paths,-unknown-warning,-deprecated-from-Coq".
From Coq Require Import Bool PeanoNat Factorial ZArith QArith Qreals Reals Lia Lra.
From Coquelicot Require Import Coquelicot.
Require Import Statement.
Open Scope R_scope.

Load "Remainder".
Load "Limits".
Load "Growth".
Load "Decision".
Load "Paper".
Load "Gaussian".
Load "Normal".
Load "Tail".
Load "Rounding".
