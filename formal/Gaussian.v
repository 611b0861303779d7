(** * Step 8. erf tends to 1

    The square of the integral of exp(-t^2) from 0 to x, plus [shortfall x], is constant. *)

Definition arc (x t : R) : R := exp (- x ^ 2 * (1 + t ^ 2)) / (1 + t ^ 2).
Definition shortfall (x : R) : R := RInt (arc x) 0 1.

(* [arc] is smooth in t, so it can be integrated. *)
Lemma arc_integrable x : ex_RInt (arc x) 0 1.
Proof.
  apply (ex_RInt_continuous (arc x)). intros t _. apply (ex_derive_continuous (arc x)).
  unfold arc. auto_derive. nra.
Qed.

(* Differentiating [arc] in x removes its denominator. *)
Lemma arc_derivative x t : is_derive (fun x => arc x t) x (-2 * bell 2 x * (x * bell 2 (x * t))).
Proof.
  replace (-2 * bell 2 x * (x * bell 2 (x * t))) with (-2 * x * (bell 2 x * bell 2 (x * t))) by ring.
  rewrite !bell_2, <- exp_plus. replace (- x ^ 2 + - (x * t) ^ 2) with (- x ^ 2 * (1 + t ^ 2)) by ring.
  unfold arc. auto_derive; [easy |]. simpl. field. nra.
Qed.

(* That derivative is continuous in x and t together, which allows differentiation under the integral. *)
Lemma arc_derivative_continuous x t : continuity_2d_pt (fun u v => Derive (fun z => arc z v) u) x t.
Proof.
  apply (continuity_2d_pt_ext (fun u v => -2 * bell 2 u * (u * bell 2 (u * v)))).
  { intros. symmetry. apply is_derive_unique, arc_derivative. }
  assert (Bell : forall f, continuity_2d_pt f x t -> continuity_2d_pt (fun u v => bell 2 (f u v)) x t).
  { intros f. apply continuity_1d_2d_pt_comp, continuity_pt_filterlim, bell_continuous. }
  pose proof (continuity_2d_pt_id1 x t). pose proof (continuity_2d_pt_id2 x t).
  apply continuity_2d_pt_mult; apply continuity_2d_pt_mult; [apply continuity_2d_pt_const | | easy |]; apply Bell.
  - easy.
  - now apply continuity_2d_pt_mult.
Qed.

(* The substitution s = xt turns the derivative of [shortfall] into the integral that defines erf. *)
Lemma shortfall_derivative x : is_derive shortfall x (-2 * bell 2 x * rest 2 0 x).
Proof.
  replace (-2 * bell 2 x * rest 2 0 x) with (RInt (fun t => Derive (fun u => arc u t) x) 0 1).
  - apply (is_derive_RInt_param arc).
    + apply filter_forall. intros. eexists. apply arc_derivative.
    + intros. apply arc_derivative_continuous.
    + apply filter_forall, arc_integrable.
  - apply is_RInt_unique, (is_RInt_ext (fun t => -2 * bell 2 x * (x * bell 2 (x * t)))).
    { intros. symmetry. apply is_derive_unique, arc_derivative. }
    set (F t := -2 * bell 2 x * rest 2 0 (x * t)).
    replace (-2 * bell 2 x * rest 2 0 x) with (F 1 - F 0) by (unfold F; rewrite Rmult_1_r, Rmult_0_r, rest_at_0; ring).
    apply (is_RInt_derive F); intros t _.
    + unfold F. differentiate. unfold weight. simpl. field.
    + apply (ex_derive_continuous (V := R_NormedModule)). unfold bell. now auto_derive.
Qed.

(* At x = 0 the integral is that of the arc tangent's derivative. *)
Lemma shortfall_at_0 : shortfall 0 = PI / 4.
Proof.
  replace (PI / 4) with (atan 1 - atan 0) by (rewrite atan_1, atan_0; ring).
  apply is_RInt_unique, (is_RInt_derive atan); intros t _.
  - unfold arc. replace (- 0 ^ 2 * (1 + t ^ 2)) with 0 by ring. rewrite exp_0. auto_derive; [easy |]. field. nra.
  - apply (ex_derive_continuous (arc 0)). unfold arc. auto_derive. nra.
Qed.

(* The integrand is positive, and at most exp(-x^2) <= 1/(1 + x^2). *)
Lemma shortfall_small x : 0 <= shortfall x <= / (1 + x ^ 2).
Proof.
  split.
  - apply RInt_ge_0; [lra | apply arc_integrable |]. intros t _. apply Rlt_le, Rdiv_lt_0_compat; [apply exp_pos | nra].
  - replace (/ (1 + x ^ 2)) with (RInt (fun _ => / (1 + x ^ 2)) 0 1)
      by (rewrite RInt_const, Rminus_0_r; apply Rmult_1_l).
    apply RInt_le; [lra | apply arc_integrable | apply ex_RInt_const |]. intros t _. unfold arc, Rdiv.
    pose proof (pow2_ge_0 x). pose proof (pow2_ge_0 t). pose proof (exp_ineq1_le (x ^ 2 * (1 + t ^ 2))).
    assert (1 + x ^ 2 <= exp (x ^ 2 * (1 + t ^ 2))) by nra.
    rewrite Ropp_mult_distr_l_reverse, exp_Ropp, <- Rinv_mult. apply Rinv_le_contravar; nra.
Qed.

(* The sum named at the top has the derivative 0, and is pi/4 at 0. *)
Lemma erf_squared x : 0 < x -> erf x ^ 2 = 1 - 4 / PI * shortfall x.
Proof.
  intros Hx. destruct (mean_value (fun t => rest 2 0 t ^ 2 + shortfall t) (fun _ => 0) 0 x Hx) as [_ [_ E]].
  { intros t _. replace 0 with (2 * bell 2 t * rest 2 0 t + -2 * bell 2 t * rest 2 0 t) by ring.
    apply (is_derive_plus (fun t => rest 2 0 t ^ 2)), shortfall_derivative.
    differentiate. unfold weight. simpl. field. }
  rewrite rest_at_0, shortfall_at_0 in E. replace (shortfall x) with (PI / 4 - rest 2 0 x ^ 2) by lra.
  pose proof (sqrt_lt_R0 PI PI_RGT_0). rewrite erf_eq, <- (sqrt_sqrt PI) by apply Rlt_le, PI_RGT_0.
  unfold front. field. lra.
Qed.

(* erf is positive to the right of 0. *)
Lemma erf_pos x : 0 < x -> 0 < erf x.
Proof. intros. rewrite erf_eq. apply Rmult_lt_0_compat, rest_pos; [apply front_pos | lra | easy]. Qed.

(* The derivative of erf is its integrand. *)
Lemma erf_derivative x : is_derive erf x (front * bell 2 x).
Proof. apply (is_derive_ext _ _ _ _ (fun t => eq_sym (erf_eq t))). differentiate. unfold weight. simpl. field. Qed.

(* That derivative is positive. *)
Lemma erf_grows x y : x < y -> erf x < erf y.
Proof.
  intros H. apply (increasing _ _ _ _ H (fun t _ => erf_derivative t)).
  intros. apply Rmult_lt_0_compat, bell_pos. apply front_pos.
Qed.

(* erf stays at or below 1, and comes as close to it as one likes. *)
Lemma erf_near_1 gap : 0 < gap -> exists far, forall x, far < x -> 1 - gap < erf x <= 1.
Proof.
  intros Hgap. exists (1 + 2 / gap). intros x Hx.
  assert (Hfar : 0 < 2 / gap) by (apply Rdiv_lt_0_compat; lra).
  assert (Hpi : 0 < 4 / PI < 2) by (pose proof PI2_1; split; [apply Rdiv_lt_0_compat | apply Rlt_div_l]; lra).
  assert (/ (1 + x ^ 2) < gap / 2).
  { replace (gap / 2) with (/ (2 / gap)) by (field; lra). apply Rinv_lt_contravar; [apply Rmult_lt_0_compat |]; nra. }
  pose proof (erf_squared x ltac:(lra)). pose proof (erf_pos x ltac:(lra)). pose proof (shortfall_small x).
  assert (1 - gap < erf x ^ 2 <= 1) by nra. assert (erf x <= 1) by nra. nra.
Qed.

(* Since erf grows, it never reaches 1. *)
Lemma erf_below_1 x : erf x < 1.
Proof.
  destruct (erf_near_1 1 Rlt_0_1) as [far Near]. pose proof (Rmax_l x far). pose proof (Rmax_r x far).
  apply (Rlt_le_trans _ (erf (Rmax x far + 1))); [apply erf_grows | apply Near]; lra.
Qed.
