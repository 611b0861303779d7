(** * Step 6. Two fractions enclose the error

    From below, [rest] is positive. From above, one more term shrinks it by a
    factor of 2x^2/(2m + 1) or less, as in a geometric series. *)

(* One more term shrinks what is left out by that factor. *)
Lemma rest_shrinks m x : 0 < x -> (2 * INR m + 1) * rest 2 (S m) x < 2 * x ^ 2 * rest 2 m x.
Proof.
  intros Hx. set (gap t := 2 * x ^ 2 * rest 2 m t - (2 * INR m + 1) * rest 2 (S m) t).
  enough (H : gap 0 < gap x) by (unfold gap in H; rewrite !rest_at_0 in H; lra).
  apply (increasing gap (fun t => bell 2 t * weight 2 m t * (2 * x ^ 2 - 2 * t ^ 2))); [easy | |]; intros t Ht.
  - unfold gap. differentiate. rewrite weight_next. pose proof (pos_INR m). field. lra.
  - apply Rmult_lt_0_compat; [apply Rmult_lt_0_compat; [apply bell_pos | apply weight_pos] |]; nra.
Qed.

(** * Step 7. Integers decide *)

(* For 2x^2 = p/d: the sum of the first n of m terms, the sum of all m, and the next term, on a common scale. *)
Fixpoint sums (p d : Z) (n m : nat) : Z * Z * Z :=
  match m with
  | O => (0, 0, 1)
  | S i => let '(kept, all, next) := sums p d n i in
           let scale := d * (2 * Z.of_nat i + 3) in
           (scale * (if (i <? n)%nat then kept + next else kept), scale * (all + next), p * next)
  end%Z.

(* The three integers are those sums and that term, all in one unit. *)
Lemma sums_correct p d n m x : 0 < x -> 0 < IZR d -> IZR p = 2 * x ^ 2 * IZR d ->
  let '(kept, all, next) := sums p d n m in exists unit, 0 < unit /\
    rest 2 0 x - rest 2 (Nat.min n m) x = unit * IZR kept /\
    rest 2 0 x - rest 2 m x = unit * IZR all /\
    bell 2 x * term 2 x (S m) = unit * IZR next.
Proof.
  intros Hx Hd Hp. induction m; cbn [sums].
  - exists (bell 2 x * x). rewrite Nat.min_0_r. pose proof (bell_pos 2 x). unfold term. simpl. repeat split; nra.
  - destruct (sums p d n m) as [[kept all] next], IHm as (unit & Hunit & Hkept & Hall & Hnext). pose proof (pos_INR m).
    exists (unit / (IZR d * (2 * INR m + 3))). rewrite !mult_IZR, !plus_IZR, mult_IZR, <- INR_IZR_INZ. repeat split.
    + apply Rdiv_lt_0_compat; nra.
    + destruct (Nat.ltb_spec m n).
      * rewrite Nat.min_r in * by lia. rewrite rest_next, plus_IZR. field_simplify; lra.
      * rewrite Nat.min_l in * by lia. field_simplify; lra.
    + rewrite rest_next. field_simplify; lra.
    + replace (term 2 x (S (S m))) with (term 2 x (S m) * (2 * x ^ 2) / (2 * INR m + 3))
        by (rewrite !term_eq, weight_next, S_INR; field; lra).
      unfold Rdiv. rewrite <- !Rmult_assoc, Hnext, Hp. field. lra.
Qed.

(* Whether n terms err by at most u/v at 2x^2 = p/d; [None] if m terms cannot tell. *)
Definition decide_at (m n : nat) (p d u v : Z) : option bool :=
  (let '(kept, all, next) := sums p d n m in
   let odd := d * (2 * Z.of_nat m + 1) in
   if v * kept <? (v - u) * all then Some false
   else if (p <? odd) && ((v - u) * ((odd - p) * all + odd * next) <=? v * ((odd - p) * kept)) then Some true
   else None)%Z.

(* Whatever [decide_at] answers is true. *)
Lemma decide_at_sound m n p d u v x answer :
  (n <= m)%nat -> 0 < x -> 0 < IZR d -> IZR p = 2 * x ^ 2 * IZR d -> IZR u <= IZR v ->
  decide_at m n p d u v = Some answer -> IZR v * rest 2 n x <= IZR u * rest 2 0 x <-> answer = true.
Proof.
  intros Hm Hx Hd Hp Huv. unfold decide_at. pose proof (sums_correct p d n m x Hx Hd Hp) as Sums.
  destruct (sums p d n m) as [[kept all] next], Sums as (unit & Hunit & Hkept & Hall & Hnext).
  rewrite Nat.min_l in Hkept by easy. set (odd := (d * (2 * Z.of_nat m + 1))%Z).
  replace (rest 2 n x) with (rest 2 0 x - unit * IZR kept) by lra.
  destruct (Z.ltb_spec (v * kept) ((v - u) * all)) as [Test | _].
  - intros [= <-]. apply IZR_lt in Test. rewrite !mult_IZR, minus_IZR in Test.
    assert (Below : unit * IZR all < rest 2 0 x) by (pose proof (rest_pos 2 m x); lra).
    split; [nra | easy].
  - destruct (_ && _) eqn:Tests; [intros [= <-] | easy]. split; [easy | intros _].
    apply andb_prop in Tests as [Room%Z.ltb_lt%IZR_lt Test%Z.leb_le%IZR_le].
    rewrite !mult_IZR, plus_IZR, !mult_IZR, !minus_IZR in Test.
    assert (Above : (IZR odd - IZR p) * rest 2 0 x <= unit * ((IZR odd - IZR p) * IZR all + IZR odd * IZR next)).
    { pose proof (Rmult_lt_compat_l _ _ _ Hd (rest_shrinks m x Hx)) as Shrinks. rewrite rest_next, Hnext in Shrinks.
      replace (rest 2 0 x) with (unit * IZR all + rest 2 m x) by lra.
      unfold odd. rewrite Hp, mult_IZR, plus_IZR, mult_IZR, <- INR_IZR_INZ. lra. }
    apply (Rmult_le_compat_l (IZR v - IZR u)) in Above; [| lra]. apply (Rmult_le_compat_l unit) in Test; [| lra].
    apply (Rmult_le_reg_l (IZR odd - IZR p)); lra.
Qed.

(* Decides [within n a b bound] from m terms. A poor choice of m gives [None], and never a wrong answer. *)
Definition decide (m n : nat) (a b bound : Q) : option bool :=
  let far := if Qle_bool (a * a) (b * b) then b else a in
  let q := Qred (2 * (far * far)) in
  if (1 <=? n)%nat && (n <=? m)%nat && Qle_bool a b && (0 <? Qnum q)%Z && (Qnum bound <=? QDen bound)%Z
  then decide_at m n (Qnum q) (QDen q) (Qnum bound) (QDen bound)
  else None.

(* A fraction's numerator is its value times its positive denominator. *)
Lemma fraction (q : Q) : 0 < IZR (QDen q) /\ IZR (Qnum q) = Q2R q * IZR (QDen q).
Proof. assert (0 < IZR (QDen q)) by now apply IZR_lt. split; [easy | unfold Q2R; field; lra]. Qed.

(* Whatever [decide] answers is true. *)
Lemma decide_sound m n a b bound answer :
  decide m n a b bound = Some answer -> within n (Q2R a) (Q2R b) (Q2R bound) <-> answer = true.
Proof.
  unfold decide. set (far := if Qle_bool (a * a) (b * b) then b else a). set (q := Qred (2 * (far * far))).
  destruct (_ && _) eqn:Tests; [intros Answer | easy].
  rewrite !andb_true_iff, !Nat.leb_le, Qle_bool_iff, Z.ltb_lt, Z.leb_le in Tests.
  destruct Tests as [[[[Hn Hm] Hab%Qle_Rle] Hp%IZR_lt] Hbound%IZR_le].
  destruct (fraction q) as [Hd Eq], (fraction bound) as [Hv Eu].
  replace (Q2R q) with (2 * Rabs (Q2R far) ^ 2) in Eq
    by (unfold q; rewrite pow2_abs, (Qeq_eqR _ _ (Qred_correct _)), !Q2R_mult; unfold Q2R at 2; simpl; field).
  assert (Hfar : 0 < Rabs (Q2R far)) by (destruct (Rabs_pos (Q2R far)) as [| E]; [easy | rewrite <- E in Eq; lra]).
  assert (Ends : (Q2R far = Q2R a \/ Q2R far = Q2R b) /\ Q2R a ^ 2 <= Q2R far ^ 2 /\ Q2R b ^ 2 <= Q2R far ^ 2).
  { unfold far. destruct (Qle_bool (a * a) (b * b)) eqn:Order.
    - apply Qle_bool_iff, Qle_Rle in Order. rewrite !Q2R_mult in Order. lra.
    - rewrite <- not_true_iff_false, Qle_bool_iff in Order. apply Qnot_le_lt, Qlt_Rlt in Order.
      rewrite !Q2R_mult in Order. lra. }
  rewrite (within_iff_at_end n _ _ _ (Q2R far)) by easy.
  rewrite <- (decide_at_sound _ _ _ _ _ _ _ _ Hm Hfar Hd Eq Hbound Answer), Eu. split; nra.
Qed.

(* The answer true proves a bound. *)
Lemma holds_by m n a b bound : decide m n a b bound = Some true -> within n (Q2R a) (Q2R b) (Q2R bound).
Proof. intros Answer%decide_sound. now apply Answer. Qed.

(* The answer false refutes it. *)
Lemma fails_by m n a b bound : decide m n a b bound = Some false -> ~ within n (Q2R a) (Q2R b) (Q2R bound).
Proof. intros Answer%decide_sound. now rewrite Answer. Qed.

(* The fewest terms are found by two answers, from m terms for n and from l terms for n - 1. *)
Lemma fewest_by l m n a b bound :
  decide m n a b bound = Some true -> ((n =? 1)%nat = true \/ decide l (n - 1) a b bound = Some false) ->
  forall k, (1 <= k)%nat -> within k (Q2R a) (Q2R b) (Q2R bound) <-> (n <= k)%nat.
Proof.
  intros Holds%holds_by Fails k Hk. split; [intros W | intros Hn; now apply (within_more n)].
  destruct Fails as [->%Nat.eqb_eq | Fails%fails_by]; [easy |].
  apply Nat.nlt_ge. intros Hn. apply Fails, (within_more k), W. lia.
Qed.
