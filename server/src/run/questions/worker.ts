// The entry point of questions about a file's solutions.
import { serve } from "../host";
import { answerQuestions } from "./answer";

serve(answerQuestions);
