calculus fs 1
module Main

data Shut

data Ready

data Open

data Write

data Close

family After (state : Type) (action : Type) : Type

axiom After.Shut.Open : <(After Shut Open -> Ready, Ready -> After Shut Open)>

axiom After.Ready.Write : <(After Ready Write -> Ready, Ready -> After Ready Write)>

axiom After.Ready.Close : <(After Ready Close -> Shut, Shut -> After Ready Close)>

data Command (p : Type) (q : Type) where
  | Then @r (Command p r) (Command r q)
  | Branch (Int -> Bool) (Command p q) (Command p q)
  | While <(p -> q, q -> p)> (Int -> Bool) (Command p q)
  | OpenFile <(After p Open -> q, q -> After p Open)>
  | WriteLine <(After p Write -> q, q -> After p Write)>
  | CloseFile <(After p Close -> q, q -> After p Close)>

def perform : forall p q. Command p q -> [String] -> [String] =
  /\p q. \(loop : Command p q) (done : [String]).
    case loop return [String] of
    | Then @r (first : Command p r) (second : Command r q) ->
      perform @r @q second (perform @p @r first done)
    | Branch (test : Int -> Bool) (yes : Command p q) (no : Command p q) ->
      perform @p @q
        (case holds test done return Command p q of
         | True -> yes
         | False -> no
         end)
        done
    | While <(f1, g1) : (p -> q, q -> p)> (test : Int -> Bool) (body : Command p q) ->
      case holds test done return [String] of
      | True ->
        perform @p @q
          (Then @p @q @q body
             (<comp.f @(Command p q) @(Command q q) (f1, g1) (\(x : q). x, \(x : q). x)> loop))
          done
      | False -> done
      end
    | OpenFile <(f1, g1) : (After p Open -> q, q -> After p Open)> -> (:) @String "open" done
    | WriteLine <(f1, g1) : (After p Write -> q, q -> After p Write)> -> (:) @String "write" done
    | CloseFile <(f1, g1) : (After p Close -> q, q -> After p Close)> -> (:) @String "close" done
    end

def holds : (Int -> Bool) -> [String] -> Bool =
  \(test : Int -> Bool).
    (.) @Int @Bool @[String] test
      ((.) @[String] @Int @[String]
         (length @[] Foldable.List @String)
         (filter @String (\(x : String). (==) @String (Eq.List @Char Eq.Char) x "write")))

def job : Command Shut Shut =
  let <(f1, g1) : (After (After Shut Open) Close -> Shut, Shut -> After (After Shut Open) Close)> =
    <(up.After.Ready.Close
      . comp.f @(After (After Shut Open) Close) @(After Ready Close)
        (up.After.Shut.Open, down.After.Shut.Open)
        (\(x : Close). x, \(x : Close). x),
      comp.g @(After (After Shut Open) Close) @(After Ready Close)
        (up.After.Shut.Open, down.After.Shut.Open)
        (\(x : Close). x, \(x : Close). x)
      . down.After.Ready.Close)>
  in
  let <(f2, g2) :
      (After (After Shut Open) Write -> Ready, Ready -> After (After Shut Open) Write)> =
    <(up.After.Ready.Write
      . comp.f @(After (After Shut Open) Write) @(After Ready Write)
        (up.After.Shut.Open, down.After.Shut.Open)
        (\(x : Write). x, \(x : Write). x),
      comp.g @(After (After Shut Open) Write) @(After Ready Write)
        (up.After.Shut.Open, down.After.Shut.Open)
        (\(x : Write). x, \(x : Write). x)
      . down.After.Ready.Write)>
  in
  let finish : Command (After Shut Open) (After (After Shut Open) Close) =
    Branch @(After Shut Open) @(After (After Shut Open) Close)
      (even @Int Integral.Int)
      (CloseFile @(After Shut Open) @(After (After Shut Open) Close)
         <(\(x : After (After Shut Open) Close). x, \(x : After (After Shut Open) Close). x)>)
      (Then @(After Shut Open) @(After (After Shut Open) Close) @(After (After Shut Open) Write)
         (WriteLine @(After Shut Open) @(After (After Shut Open) Write)
            <(\(x : After (After Shut Open) Write). x, \(x : After (After Shut Open) Write). x)>)
         (CloseFile @(After (After Shut Open) Write) @(After (After Shut Open) Close)
            <(g1
              . up.After.Ready.Close
              . comp.f @(After (After (After Shut Open) Write) Close) @(After Ready Close)
                (f2, g2)
                (\(x : Close). x, \(x : Close). x),
              comp.g @(After (After (After Shut Open) Write) Close) @(After Ready Close)
                (f2, g2)
                (\(x : Close). x, \(x : Close). x)
              . down.After.Ready.Close
              . f1)>))
  in
  Then @Shut @Shut @(After Shut Open)
    (OpenFile @Shut @(After Shut Open) <(\(x : After Shut Open). x, \(x : After Shut Open). x)>)
    (Then @(After Shut Open) @Shut @(After Shut Open)
       (While @(After Shut Open) @(After Shut Open)
          <(\(x : After Shut Open). x, \(x : After Shut Open). x)>
          (\(x : Int). (<) @Int Ord.Int x 3)
          (WriteLine @(After Shut Open) @(After Shut Open)
             <(down.After.Shut.Open . f2, g2 . up.After.Shut.Open)>))
       (<comp.f @(Command (After Shut Open) (After (After Shut Open) Close))
             @(Command (After Shut Open) Shut)
             (f1, g1)> finish))

def main : IO () = putStrLn (unwords (reverse @String (perform @Shut @Shut job ([] @String))))
