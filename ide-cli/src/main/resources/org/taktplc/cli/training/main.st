(* A little of all that programs commonly use, so that the classes for it are cached. *)
TYPE
  Phase : (Idle, Filling, Draining);
  Tank : STRUCT level : REAL; name : STRING := 'tank'; END_STRUCT;
END_TYPE

VAR_GLOBAL CONSTANT
  TANKS : INT := 4;
END_VAR

VAR_GLOBAL RETAIN
  batches AT %MD0 : DINT;
END_VAR

FUNCTION Percent : INT
  VAR_INPUT share : REAL; END_VAR
  Percent := REAL_TO_INT(LIMIT(0.0, share * 100.0, 100.0));
END_FUNCTION

FUNCTION_BLOCK Sequence
  VAR_INPUT go : BOOL; END_VAR
  VAR_IN_OUT vessel : Tank; END_VAR
  VAR_OUTPUT done : BOOL; END_VAR
  VAR step : Phase; begun : R_TRIG; dwell : TON; END_VAR
  begun(CLK := go);
  dwell(IN := step = Draining, PT := T#20ms, Q => done);
  CASE step OF
    Idle: IF begun.Q THEN step := Filling; END_IF;
    Filling:
      vessel.level := vessel.level + 0.1;
      IF vessel.level > 0.9 THEN step := Draining; ELSIF NOT go THEN step := Idle; END_IF;
  ELSE
    vessel.name := CONCAT('batch ', DINT_TO_STRING(batches));
    step := SEL(done, step, Idle);
  END_CASE;
END_FUNCTION_BLOCK

PROGRAM Process
  VAR
    vessels : ARRAY[1..TANKS] OF Tank;
    sequences : ARRAY[1..TANKS] OF Sequence;
    fullest AT %QW0 : INT;
    flags AT %MW0 : WORD;
    i : INT;
  END_VAR
  FOR i := 1 TO TANKS DO
    sequences[i](go := %QX0.0, vessel := vessels[i]);
    fullest := MAX(fullest, Percent(vessels[i].level));
    flags := SHL(flags, 1) OR BOOL_TO_WORD(sequences[i].done);
  END_FOR;
  batches := (batches + 1) MOD 1000;
END_PROGRAM

PROGRAM Pump
  VAR
    start AT %IX0.0 : BOOL;
    halt AT %IX0.1 : BOOL;
    motor AT %QX0.0 : BOOL;
    lamp AT %QX0.1 : BOOL;
    runUp : TON;
    once : BOOL;
    starts : INT;
  END_VAR
  LADDER
    [XIC(start), XIC(motor)] XIO(halt) OTE(motor);
    XIC(motor) TON(runUp, T#2s);
    XIC(runUp.Q) ONS(once) LES(starts, 100) [OTL(lamp), ADD(starts, 1, starts)];
  END_LADDER
END_PROGRAM

CONFIGURATION Plant
  RESOURCE Cpu ON PLC
    TASK Cycle (INTERVAL := T#10ms, PRIORITY := 5, WATCHDOG := T#20s);
    PROGRAM process WITH Cycle : Process;
    PROGRAM pump : Pump;
  END_RESOURCE
END_CONFIGURATION
