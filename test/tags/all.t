module Game proc play cls end play end Game
%      ^ definition.module
%                ^ definition.function
%                     ^ reference.call
