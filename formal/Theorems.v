(* The proofs, in the steps of docs/mathematics.md. *)

Set Warnings "-ambiguous-paths".
From Coq Require Import Reals Lra Lia QArith Qreals Bool.
From Coquelicot Require Import Coquelicot.
Require Import Statement.
Open Scope R_scope.

(** * Notation

    Eq. 15 and eq. 30 are one series with a parameter k, which is 1 for the
    normal density and 2 for erf. Their constant factors are left out. *)

Definition bell (k x : R) : R := exp (- k * x ^ 2 / 2).
Definition term (k x : R) (i : nat) : R := k ^ (i - 1) * x ^ (2 * i - 1) / odd_factorial i.
Definition weight (k : R) (n : nat) (x : R) : R := (k * x ^ 2) ^ n / odd_factorial n.

(* What n terms leave out of the integral. So [rest k 0] is the integral itself. *)
Definition rest (k : R) (n : nat) (x : R) : R := RInt (bell k) 0 x - bell k x * sum_to n (term k x).

Lemma odd_factorial_pos n : 0 < odd_factorial n.
Proof. induction n; simpl; [lra | pose proof (pos_INR n); nra]. Qed.

Lemma bell_pos k x : 0 < bell k x.
Proof. apply exp_pos. Qed.

Lemma term_eq k x n : term k x (S n) = x * weight k n x / (2 * INR n + 1).
Proof.
  unfold term, weight. replace (S n - 1)%nat with n by lia. replace (2 * S n - 1)%nat with (S (2 * n)) by lia.
  rewrite <- tech_pow_Rmult, pow_mult, Rpow_mult_distr. cbn [odd_factorial].
  pose proof (odd_factorial_pos n). pose proof (pos_INR n). field. lra.
Qed.

Lemma weight_next k n x : weight k (S n) x = weight k n x * (k * x ^ 2) / (2 * INR n + 1).
Proof.
  unfold weight. rewrite <- (tech_pow_Rmult _ n). cbn [odd_factorial].
  pose proof (odd_factorial_pos n). pose proof (pos_INR n). field. lra.
Qed.

Lemma weight_pos k n x : 0 < k -> 0 < x -> 0 < weight k n x.
Proof. intros. apply Rdiv_lt_0_compat, odd_factorial_pos. apply pow_lt, Rmult_lt_0_compat, pow_lt; assumption. Qed.

Lemma weight_grows k n x y : 0 < k -> 0 < x < y -> weight k (S n) x < weight k (S n) y.
Proof.
  intros Hk H. apply Rmult_lt_compat_r; [apply Rinv_0_lt_compat, odd_factorial_pos |].
  assert (Hq : 0 < k * x ^ 2 < k * y ^ 2) by (assert (0 < x ^ 2 < y ^ 2) by nra; nra).
  revert Hq. generalize (k * x ^ 2) (k * y ^ 2). intros p q Hq.
  pose proof (pow_lt p n). pose proof (pow_incr p q n). simpl. nra.
Qed.

(* The mean value theorem, which is the only calculus used after step 1. *)
Lemma mean_value (f f' : R -> R) x y : x < y -> (forall t, x <= t <= y -> is_derive f t (f' t)) ->
  exists t, x < t < y /\ f y - f x = f' t * (y - x).
Proof.
  intros Hxy Hf. destruct (MVT_cor2 f f' x y Hxy) as [t [? ?]]; [| now exists t].
  intros. now apply is_derive_Reals, Hf.
Qed.

Lemma increasing (f f' : R -> R) x y : x < y -> (forall t, x <= t <= y -> is_derive f t (f' t)) ->
  (forall t, x < t < y -> 0 < f' t) -> f x < f y.
Proof. intros Hxy Hf Hpos. destruct (mean_value f f' x y Hxy Hf) as [t [Ht E]]. specialize (Hpos t Ht). nra. Qed.

(** * Step 1. The sum telescopes *)

Lemma bell_continuous k x : continuous (bell k) x.
Proof. apply (ex_derive_continuous (bell k)). unfold bell. now auto_derive. Qed.

Lemma bell_integrable k x y : ex_RInt (bell k) x y.
Proof. apply (ex_RInt_continuous (bell k)). intros. apply bell_continuous. Qed.

Lemma rest_next k n x : rest k (S n) x = rest k n x - bell k x * term k x (S n).
Proof. unfold rest. cbn [sum_to]. ring. Qed.

Lemma term_derivative k n x :
  is_derive (fun x => bell k x * term k x (S n)) x (bell k x * (weight k n x - weight k (S n) x)).
Proof.
  pose proof (odd_factorial_pos n). pose proof (pos_INR n).
  apply (is_derive_ext (fun x => bell k x * (x * weight k n x / (2 * INR n + 1)))); [intros; now rewrite term_eq |].
  rewrite weight_next. unfold bell, weight. auto_derive; [easy |].
  change (- k * (x * (x * 1)) * / 2) with (- k * x ^ 2 / 2). generalize (exp (- k * x ^ 2 / 2)). intros e.
  destruct n; [simpl; field | cbn [Nat.pred pow]; field; lra].
Qed.

Lemma rest_derivative k n x : is_derive (rest k n) x (bell k x * weight k n x).
Proof.
  induction n.
  - apply (is_derive_ext (fun x => RInt (bell k) 0 x)).
    { intros. unfold rest. cbn [sum_to]. now rewrite Rmult_0_r, Rminus_0_r. }
    replace (bell k x * weight k 0 x) with (bell k x) by (unfold weight; simpl; field).
    apply (is_derive_RInt (bell k) _ 0), bell_continuous.
    apply filter_forall. intros. apply (RInt_correct (bell k)), bell_integrable.
  - apply (is_derive_ext (fun x => rest k n x - bell k x * term k x (S n))); [intros; now rewrite rest_next |].
    replace (bell k x * weight k (S n) x)
      with (bell k x * weight k n x - bell k x * (weight k n x - weight k (S n) x)) by ring.
    apply (is_derive_minus (rest k n)); [exact IHn | apply term_derivative].
Qed.

(* Differentiates an expression that is built from [rest]. *)
Ltac differentiate :=
  auto_derive;
  [ repeat split; try (eexists; apply rest_derivative)
  | rewrite !(is_derive_unique _ _ _ (rest_derivative _ _ _)) ].

Lemma rest_at_0 k n : rest k n 0 = 0.
Proof.
  induction n; [| rewrite rest_next, IHn, term_eq; unfold Rdiv; ring].
  unfold rest. rewrite RInt_point. unfold zero. simpl. ring.
Qed.

Lemma rest_pos k n x : 0 < k -> 0 < x -> 0 < rest k n x.
Proof.
  intros Hk Hx. rewrite <- (rest_at_0 k n) at 1. eapply increasing; [exact Hx | intros; apply rest_derivative |].
  intros t Ht. apply Rmult_lt_0_compat; [apply bell_pos | now apply weight_pos].
Qed.

(* [rest] is odd, so it is enough to look at x > 0. *)
Lemma rest_abs k n x : 0 < k -> Rabs (rest k n x) = rest k n (Rabs x).
Proof.
  intros Hk. destruct (Rtotal_order x 0) as [Hx | [-> | Hx]].
  - destruct (mean_value (fun t => rest k n t + rest k n (- t)) (fun _ => 0) x 0 Hx) as [_ [_ E]].
    { intros t _. differentiate. unfold bell, weight. replace ((- t) ^ 2) with (t ^ 2); ring. }
    rewrite Ropp_0, rest_at_0 in E. pose proof (rest_pos k n (- x) Hk). rewrite !Rabs_left; lra.
  - now rewrite Rabs_R0, rest_at_0, Rabs_R0.
  - pose proof (rest_pos k n x Hk Hx). rewrite !Rabs_pos_eq; lra.
Qed.

(** * Step 2. The two limits *)

Lemma weight_vanishes k x : 0 < k -> is_lim_seq (fun n => weight k n x) 0.
Proof.
  intros Hk. assert (Hq : 0 <= k * x ^ 2) by (pose proof (pow2_ge_0 x); nra).
  apply (is_lim_seq_le_le (fun _ => 0) _ (fun n => (k * x ^ 2) ^ n / INR (fact n)));
    [| apply is_lim_seq_const | apply is_lim_seq_Reals, cv_speed_pow_fact].
  intros n. split; [apply Rdiv_le_0_compat, odd_factorial_pos; now apply pow_le |].
  apply Rmult_le_compat_l; [now apply pow_le |]. apply Rinv_le_contravar; [apply INR_fact_lt_0 |].
  induction n; [simpl; lra |]. rewrite fact_simpl, mult_INR, S_INR. cbn [odd_factorial].
  pose proof (pos_INR n). pose proof (INR_fact_lt_0 n). nra.
Qed.

Lemma rest_small k n x : 0 < k -> 0 <= x -> rest k (S n) x <= x * weight k (S n) x.
Proof.
  intros Hk [Hx | <-]; [| rewrite rest_at_0; lra].
  destruct (mean_value _ _ 0 x Hx (fun t _ => rest_derivative k (S n) t)) as [t [Ht E]]. rewrite rest_at_0 in E.
  assert (bell k t < 1) by (rewrite <- exp_0; apply exp_increasing; assert (0 < t ^ 2) by nra; nra).
  pose proof (weight_grows k n t x Hk Ht). pose proof (weight_pos k (S n) t Hk (proj1 Ht)).
  assert (bell k t * weight k (S n) t <= weight k (S n) x) by nra. nra.
Qed.

Lemma rest_vanishes k x : 0 < k -> is_lim_seq (fun n => rest k n x) 0.
Proof.
  intros Hk. apply is_lim_seq_abs_0, is_lim_seq_incr_1.
  apply (is_lim_seq_le_le (fun _ => 0) _ (fun n => Rabs x * weight k (S n) (Rabs x))); [| apply is_lim_seq_const |].
  - intros n. split; [apply Rabs_pos |]. rewrite rest_abs by easy. apply rest_small, Rabs_pos. easy.
  - rewrite <- (Rmult_0_r (Rabs x)). apply is_lim_seq_mult'; [apply is_lim_seq_const |].
    now apply (is_lim_seq_incr_1 (fun n => weight k n (Rabs x))), weight_vanishes.
Qed.

Lemma converges k x factor limit (sums : nat -> R) : 0 < k ->
  (forall n, sums n = limit - factor * rest k n x) -> is_lim_seq sums limit.
Proof.
  intros Hk E. apply (is_lim_seq_ext _ _ _ (fun n => eq_sym (E n))).
  replace (Finite limit) with (Finite (limit - factor * 0)) by (f_equal; ring).
  apply is_lim_seq_minus', is_lim_seq_mult', rest_vanishes, Hk; apply is_lim_seq_const.
Qed.

Lemma weight_1 n x : weight 1 n x = x ^ (2 * n) / odd_factorial n.
Proof. unfold weight. now rewrite Rmult_1_l, pow_mult. Qed.

Lemma bell_1 x : bell 1 x = exp (- x ^ 2 / 2).
Proof. unfold bell. f_equal. field. Qed.

(* Eq. 22. *)
Theorem last_term_vanishes : forall x, is_lim_seq (fun n => x ^ (2 * n) / odd_factorial n) 0.
Proof. intros x. apply (is_lim_seq_ext _ _ _ (fun n => weight_1 n x)), weight_vanishes. lra. Qed.

(* Eq. 14, with the integral taken from 0. *)
Theorem remainder_vanishes : forall x,
  is_lim_seq (fun n => RInt (fun t => t ^ (2 * n) / odd_factorial n * exp (- t ^ 2 / 2)) 0 x) 0.
Proof.
  intros x. apply (converges 1 x (-1)); [lra |]. intros n. apply is_RInt_unique.
  replace (0 - -1 * rest 1 n x) with (rest 1 n x - rest 1 n 0) by (rewrite rest_at_0; ring).
  apply (is_RInt_derive (rest 1 n)); intros t _.
  - rewrite <- weight_1, <- bell_1, Rmult_comm. apply rest_derivative.
  - apply (ex_derive_continuous (V := R_NormedModule)). now auto_derive.
Qed.

(** * Step 3. The series are right *)

(* Eq. 15, with c = 0. *)
Theorem antiderivative_converges : forall x,
  is_lim_seq (fun n => phi x * sum_to n (fun i => x ^ (2 * i - 1) / odd_factorial i)) (RInt phi 0 x).
Proof.
  intros x. apply (converges 1 x (/ sqrt (2 * PI))); [lra |]. intros n.
  assert (Integral : RInt phi 0 x = / sqrt (2 * PI) * RInt (bell 1) 0 x :> R).
  { rewrite <- (RInt_scal (bell 1)) by apply bell_integrable. apply RInt_ext. intros t _. now rewrite bell_1. }
  assert (Sum : sum_to n (fun i => x ^ (2 * i - 1) / odd_factorial i) = sum_to n (term 1 x)).
  { induction n; [easy |]. cbn [sum_to]. rewrite IHn. unfold term at 3. now rewrite pow1, Rmult_1_l. }
  rewrite Integral, Sum. unfold rest, phi. rewrite bell_1. ring.
Qed.

Definition front : R := 2 / sqrt PI.

Lemma front_pos : 0 < front.
Proof. apply Rdiv_lt_0_compat, sqrt_lt_R0, PI_RGT_0. lra. Qed.

Lemma bell_2 x : bell 2 x = exp (- x ^ 2).
Proof. unfold bell. f_equal. field. Qed.

Lemma erf_eq x : erf x = front * rest 2 0 x.
Proof. unfold erf, rest, front. rewrite (RInt_ext (bell 2) _ 0 x (fun t _ => bell_2 t)). cbn [sum_to]. ring. Qed.

Lemma series_eq n x : series n x = erf x - front * rest 2 n x.
Proof. rewrite erf_eq. unfold series, rest, front, term. rewrite bell_2. cbn [sum_to]. ring. Qed.

(* Eq. 30. *)
Theorem series_converges : forall x, is_lim_seq (fun n => series n x) (erf x).
Proof. intros x. apply (converges 2 x front); [lra |]. intros n. apply series_eq. Qed.

(** * Step 4. More terms help *)

Lemma scaled_abs n x : Rabs (front * rest 2 n x) = front * rest 2 n (Rabs x).
Proof. pose proof front_pos. rewrite Rabs_mult, rest_abs, Rabs_pos_eq; lra. Qed.

Lemma error_eq n x : error n x = front * rest 2 n (Rabs x).
Proof. unfold error. rewrite <- scaled_abs, series_eq, <- Rabs_Ropp. f_equal. ring. Qed.

Theorem more_terms_help : forall n x, x <> 0 -> error (S n) x < error n x.
Proof.
  intros n x Hx. apply Rabs_pos_lt in Hx. rewrite !error_eq. apply Rmult_lt_compat_l; [apply front_pos |].
  enough (0 < bell 2 (Rabs x) * term 2 (Rabs x) (S n)) by (rewrite rest_next; lra).
  rewrite term_eq. pose proof (pos_INR n).
  apply Rmult_lt_0_compat, Rdiv_lt_0_compat; [apply bell_pos | apply Rmult_lt_0_compat, weight_pos |]; lra.
Qed.

(** * Step 5. The worst x is the end of the range

    The relative error is a mean of [weight] over [0, x]. The weight grows, so
    the mean is below its last value, and taking in more of it raises the mean. *)

Lemma mean_below_last n x : 0 < x -> rest 2 (S n) x < weight 2 (S n) x * rest 2 0 x.
Proof.
  intros Hx. set (gap t := weight 2 (S n) x * rest 2 0 t - rest 2 (S n) t).
  enough (H : gap 0 < gap x) by (unfold gap in H; rewrite !rest_at_0 in H; lra).
  apply (increasing gap (fun t => bell 2 t * (weight 2 (S n) x - weight 2 (S n) t))); [easy | |]; intros t Ht.
  - unfold gap. differentiate. unfold weight at 2. simpl. field.
  - apply Rmult_lt_0_compat; [apply bell_pos |]. apply Rlt_Rminus, weight_grows; lra.
Qed.

Lemma share_grows n x y : (1 <= n)%nat -> 0 < x < y -> rest 2 n x / rest 2 0 x < rest 2 n y / rest 2 0 y.
Proof.
  intros Hn H. destruct n; [lia |].
  apply (increasing (fun t => rest 2 (S n) t / rest 2 0 t)
    (fun t => bell 2 t * (weight 2 (S n) t * rest 2 0 t - rest 2 (S n) t) / rest 2 0 t ^ 2)); [easy | |];
    intros t Ht; assert (0 < rest 2 0 t) by (apply rest_pos; lra).
  - differentiate; [lra |]. unfold weight at 2. simpl. field. lra.
  - apply Rdiv_lt_0_compat; [| nra]. apply Rmult_lt_0_compat; [apply bell_pos |]. apply Rlt_Rminus, mean_below_last. lra.
Qed.

Theorem error_grows : forall n x y, (1 <= n)%nat -> 0 < x < y -> error n x / erf x < error n y / erf y.
Proof.
  assert (E : forall n x, 0 < x -> error n x / erf x = rest 2 n x / rest 2 0 x).
  { intros n x Hx. rewrite error_eq, erf_eq, Rabs_pos_eq by lra.
    pose proof front_pos. pose proof (rest_pos 2 0 x). field. lra. }
  intros n x y Hn H. rewrite !E by lra. now apply share_grows.
Qed.

Lemma within_iff_at_end n a b bound far : (1 <= n)%nat -> a <= b -> far = a \/ far = b ->
  a ^ 2 <= far ^ 2 -> b ^ 2 <= far ^ 2 -> 0 < Rabs far ->
  within n a b bound <-> rest 2 n (Rabs far) <= bound * rest 2 0 (Rabs far).
Proof.
  intros Hn Hab Hend Ha Hb Hfar. pose proof front_pos. unfold within. split.
  - intros W. specialize (W far ltac:(lra)). rewrite error_eq, erf_eq, scaled_abs in W. nra.
  - intros Hbound x Hx. rewrite error_eq, erf_eq, scaled_abs.
    enough (rest 2 n (Rabs x) <= bound * rest 2 0 (Rabs x)) by nra.
    assert (Hnear : Rabs x <= Rabs far) by (apply Rsqr_le_abs_0; unfold Rsqr; destruct (Rle_dec 0 x); nra).
    destruct (Rabs_pos x) as [Hpos | <-]; [| rewrite !rest_at_0; lra]. destruct Hnear as [Hless | ->]; [| easy].
    apply Rle_div_l in Hbound; [| apply rest_pos; lra]. apply Rle_div_l; [apply rest_pos; lra |].
    pose proof (share_grows n _ _ Hn (conj Hpos Hless)). lra.
Qed.

(** * Step 6. Two fractions enclose the error

    From below, [rest] is positive. From above, one more term shrinks it by a
    factor of 2x^2/(2m + 1) or less, as in a geometric series. *)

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

Lemma fraction (q : Q) : 0 < IZR (QDen q) /\ IZR (Qnum q) = Q2R q * IZR (QDen q).
Proof. assert (0 < IZR (QDen q)) by now apply IZR_lt. split; [easy | unfold Q2R; field; lra]. Qed.

Lemma decide_sound m n a b bound answer :
  decide m n a b bound = Some answer -> within n (Q2R a) (Q2R b) (Q2R bound) <-> answer = true.
Proof.
  unfold decide. set (far := if Qle_bool (a * a) (b * b) then b else a). set (q := Qred (2 * (far * far))).
  destruct (_ && _) eqn:Tests; [intros Answer | easy].
  rewrite !andb_true_iff, !Nat.leb_le, Qle_bool_iff, Z.ltb_lt, Z.leb_le in Tests.
  destruct Tests as [[[[Hn Hm] Hab%Qle_Rle] Hp%IZR_lt] Hbound%IZR_le], (fraction q) as [Hd Eq], (fraction bound) as [Hv Eu].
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

Lemma holds_by m n a b bound : decide m n a b bound = Some true -> within n (Q2R a) (Q2R b) (Q2R bound).
Proof. intros Answer%decide_sound. now apply Answer. Qed.

Lemma fails_by m n a b bound : decide m n a b bound = Some false -> ~ within n (Q2R a) (Q2R b) (Q2R bound).
Proof. intros Answer%decide_sound. now rewrite Answer. Qed.

(** * The paper's case *)

Theorem paper_claim : within 14 (-5 / 2) (5 / 2) (33 / 10000).
Proof. apply (holds_by 18 14 (-5 # 2) (5 # 2) (33 # 10000)). vm_compute. reflexivity. Qed.

Theorem thirteen_terms_fail : ~ within 13 (-5 / 2) (5 / 2) (33 / 10000).
Proof. apply (fails_by 18 13 (-5 # 2) (5 # 2) (33 # 10000)). vm_compute. reflexivity. Qed.
